package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A cluster that loses a process. */
class ClusterFailureIT extends ClusterFixture {
  private static final String ENDLESS =
      "problem.agents = 100, monitor.every = 10, checkpoint.every = 1ms, stop.rounds = 1e6";

  @Test
  void aWorkerThatDoesNotComeBackIsNamedAndTheRunResumesWithoutAny() throws IOException {
    Launched run = startEndless(" --set execution.stall-timeout=15s");
    Launched victim = start("worker --join " + run.awaitPrinted(WAITING));
    Launched survivor = start("worker --join " + run.awaitPrinted(WAITING));
    String name = victim.awaitPrinted("working as (.*)\n");
    awaitProgress();
    victim.close();
    await().atMost(Duration.ofMinutes(1)).until(() -> !run.process().isAlive());
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.printed()).contains("error: " + name + " has died");
    assertThat(survivor.exit()).isZero();
    String limit = limitAhead();
    assertThat(sandbox.resume(out, limit).results())
        .isEqualTo(sandbox.run(ENDLESS, limit).results());
  }

  @Test
  void workersLeaveAKilledCoordinatorAndTheRunResumesOnOthers() throws IOException {
    Launched run = startEndless("");
    List<Launched> workers =
        List.of(
            start("worker --join " + run.awaitPrinted(WAITING)),
            start("worker --join " + run.awaitPrinted(WAITING)));
    awaitProgress();
    run.close();
    assertThat(workers)
        .allSatisfy(
            worker -> {
              assertThat(worker.exit()).isEqualTo(1);
              assertThat(worker.printed()).contains("is gone");
            });
    String limit = limitAhead();
    Launched resumed = start("resume out --workers 1 --listen :0 --set " + limit);
    start("worker --join " + resumed.awaitPrinted(WAITING));
    assertThat(resumed.exit()).as(resumed.printed()).isZero();
    assertThat(resumed.printed()).containsPattern("resuming from round [1-9]");
    assertThat(results(out)).isEqualTo(sandbox.run(ENDLESS, limit).results());
  }

  private Launched startEndless(String options) throws IOException {
    sandbox.write("endless.conf", ENDLESS);
    return start("run endless.conf --out out --workers 2 --listen :0" + options);
  }

  /** Rows of two batches show that the checkpoint after the first was written. */
  private void awaitProgress() {
    await()
        .atMost(Launched.PATIENCE)
        .ignoreExceptions()
        .until(() -> Files.readAllLines(out.resolve("convergence.csv")).size() > 55);
  }

  private String limitAhead() throws IOException {
    return "stop.rounds=" + 10 * (Files.readAllLines(out.resolve("convergence.csv")).size() + 30);
  }
}
