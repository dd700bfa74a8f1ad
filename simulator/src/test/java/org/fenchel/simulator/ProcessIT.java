package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a real process shows: signals, the heap, and the launcher. */
class ProcessIT {
  private final Sandbox sandbox = Sandbox.create();
  private final Path out = sandbox.folder().resolve("out");

  @ParameterizedTest
  @CsvSource({"TERM, 143", "INT, 130"})
  void aSignalLeavesWholeRowsAndSaysInterrupted(String signal, int exit) throws Exception {
    Launched run =
        Launched.start(
            sandbox,
            List.of(),
            "run",
            "paper",
            "--set",
            "stop.rounds=1e9",
            "--set",
            "monitor.every=1000",
            "--out",
            out.toString());
    try {
      await()
          .atMost(Launched.PATIENCE)
          .ignoreExceptions()
          .until(() -> Files.size(out.resolve("convergence.csv")) > 1000);
      assumeTrue(run.hears(signal), "this shell starts its children with the signal ignored");
      run.signal(signal);
      assertThat(run.exit()).isEqualTo(exit);
    } finally {
      run.process().destroyForcibly();
    }
    Sandbox.Result result = new Sandbox.Result(exit, "", "", out);
    assertThat(result.status()).isEqualTo("interrupted");
    assertThat(result.column("round")).endsWith(result.number("/rounds"));
    assertThat(result.text("convergence.csv")).endsWith("\n");
    assertThat(out.resolve("checkpoint.bin")).exists();
    assertThat(result.text("agents.csv"))
        .isEqualTo(
            sandbox.run("", "stop.rounds=" + (int) result.number("/rounds")).text("agents.csv"));
  }

  @Test
  void aScenarioTooLargeForTheHeapSaysHowToRaiseIt() throws Exception {
    Launched run =
        Launched.start(
            sandbox,
            List.of("-Xmx128m"),
            "run",
            "paper",
            "--set",
            "problem.agents=1000000",
            "--out",
            out.toString());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.printed()).contains("problem.agents", "-Xmx");
    assertThat(out).doesNotExist();
  }

  @Test
  void theJarAloneRunsABundledScenarioIntoANewFolder() throws Exception {
    Launched run = Launched.start(sandbox, List.of(), "run", "paper");
    assertThat(run.exit()).isZero();
    assertThat(run.printed()).startsWith("finished after 1,000 rounds").contains("runs/paper-");
  }
}
