package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The packaged jar, running as a process of its own. */
public record Launched(Process process, Path output) {
  public static final Duration PATIENCE = Duration.ofSeconds(120);

  public static Launched start(Sandbox sandbox, List<String> javaOptions, String... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC"));
    if (Runtime.version().feature() >= 23) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", Path.of("target", "fenchel.jar").toAbsolutePath().toString()));
    command.addAll(List.of(arguments));
    Path output = Files.createTempFile(sandbox.folder(), "printed", ".txt");
    return new Launched(
        new ProcessBuilder(command)
            .directory(sandbox.folder().toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start(),
        output);
  }

  public int exit() {
    try {
      await().atMost(PATIENCE).until(() -> !process.isAlive());
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  public String printed() {
    return Sandbox.read(output);
  }

  public void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  /** False if the process inherited SIGINT as ignored, as background jobs of scripts do. */
  public boolean hears(String signal) {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    return !signal.equals("INT")
        || !Files.exists(status)
        || Sandbox.read(status).lines().noneMatch(line -> line.matches("SigIgn:.*[2367abef]"));
  }
}
