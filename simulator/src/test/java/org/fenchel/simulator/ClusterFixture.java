package org.fenchel.simulator;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** Starts coordinators and workers, and kills those that outlive a test. */
abstract class ClusterFixture {
  static final String WAITING = "worker --join (\\S+)";

  final Sandbox sandbox = Sandbox.create();
  final Path out = sandbox.folder().resolve("out");
  private final List<Launched> processes = new ArrayList<>();

  @AfterEach
  void killWhatIsLeft() {
    processes.forEach(Launched::close);
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** The lines of a file that is being written, or 0 before it is there. */
  static int lines(Path file) throws IOException {
    return Files.exists(file) ? Files.readAllLines(file).size() : 0;
  }

  Launched start(String arguments, String... javaOptions) throws IOException {
    Launched launched = Launched.start(sandbox, List.of(javaOptions), arguments.split(" "));
    processes.add(launched);
    return launched;
  }

  static String results(Path run) {
    return new Sandbox.Result(0, "", "", run).results();
  }
}
