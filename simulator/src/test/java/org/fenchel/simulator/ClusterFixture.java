package org.fenchel.simulator;

import java.io.IOException;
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

  Launched start(String arguments) throws IOException {
    Launched launched = Launched.start(sandbox, List.of(), arguments.split(" "));
    processes.add(launched);
    return launched;
  }

  static String results(Path run) {
    return new Sandbox.Result(0, "", "", run).results();
  }
}
