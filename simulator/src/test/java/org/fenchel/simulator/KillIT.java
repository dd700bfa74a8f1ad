package org.fenchel.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KillIT {
  private static final String ASYNC =
      "problem.agents = 25, execution { mode = async, compute.per-step = 1ms }, network { loss ="
          + " 0.2, bandwidth = 50kbit/s }, problem.data.drift.every = 70, faults = [{ type = churn,"
          + " up = 2s, down = 200ms, until = 25s }]";

  @ParameterizedTest
  @ValueSource(strings = {"problem.agents = 100", ASYNC})
  void aRunThatIsKilledAtRandomMomentsEndsWithTheSameLog(String keys) throws IOException {
    Sandbox sandbox = Sandbox.create();
    Sandbox.Result unbroken = sandbox.run(keys + ", stop.rounds = 3000, checkpoint.every = 1ms");
    Path out = sandbox.folder().resolve("killed");
    // The first kill comes as soon as the run has begun, and the others as its log passes these
    // sizes.
    long[] sizes =
        LongStream.concat(
                LongStream.of(0),
                new Random(1)
                    .longs(4, 0, unbroken.text("convergence.csv").length() * 3L / 4)
                    .sorted())
            .toArray();
    String[] command = {"run", "test.conf", "--out", "killed"};
    for (long size : sizes) {
      try (Launched run = Launched.start(sandbox, List.of(), command)) {
        Path watched = out.resolve(size == 0 ? "plan.json" : "convergence.csv");
        await()
            .atMost(Launched.PATIENCE)
            .pollInterval(Duration.ofMillis(3))
            .ignoreExceptions()
            .until(() -> Files.size(watched) > size);
        assertThat(run.process().isAlive()).as(run.printed()).isTrue();
      }
      command = new String[] {"resume", "killed"};
    }
    Sandbox.Result resumed = sandbox.resume(out);
    assertThat(resumed.err()).containsPattern("resuming from round [1-9]");
    assertThat(resumed.results()).isEqualTo(unbroken.results());
    if (keys.equals(ASYNC)) {
      assertThat(resumed.text("events.csv")).isEqualTo(unbroken.text("events.csv"));
    }
  }

  @Test
  void aSecondProcessIsKeptOutOfTheFolder() throws IOException {
    Sandbox sandbox = Sandbox.create();
    Path out = sandbox.folder().resolve("out");
    try (Launched run =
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
            "out")) {
      await().atMost(Launched.PATIENCE).until(() -> Files.exists(out.resolve("convergence.csv")));
      assertThat(sandbox.resume(out).err()).contains("in use");
      assertThat(sandbox.command("run", "paper", "--out", out.toString(), "--force").err())
          .contains("in use");
      assertThat(out.resolve("plan.json")).exists();
      assertThat(run.process().isAlive()).isTrue();
    }
  }
}
