package org.fenchel.simulator.internal.engine.async;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fenchel.simulator.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AsyncResumeTest {
  private static final List<String> METHODS =
      List.of("fenchel", "implicit-fenchel", "admm", "robust-tracking");
  private static final String SYNCHRONIZED =
      "problem.agents = 12, topology.graph.type = path, network.loss = 0.2, monitor.every = 50,"
          + " execution { mode = async, protocol = synchronized, stragglers.fraction = 0.1 }\n";

  private final Sandbox sandbox = Sandbox.create();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("resumes", 16));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void aResumedRunOnOtherThreadsHasTheBytesOfAnUnbrokenOne(int seed) {
    Random random = new Random(seed);
    String drawn = RandomDynamics.draw(seed, METHODS.get(seed % METHODS.size()), sandbox);
    String scenario =
        drawn
            + "stop.primal-error = null, monitor { messages = true, every = %d }\n"
                .formatted(random.nextInt(1, 9))
            + (seed % 5 == 0 && !drawn.contains("synchronized")
                ? "execution.protocol = stale"
                : "");
    int first = random.nextInt(1, 120);
    String whole = "stop.rounds=" + (first + random.nextInt(50, 100));
    Sandbox.Result resumed =
        sandbox.resume(
            sandbox.run(scenario, "stop.rounds=" + first).folder(),
            whole,
            "execution.threads=3",
            "execution.agents-per-actor=2");
    assertThat(resumed.err()).as(scenario).contains("resuming from round " + first);
    assertThat(everything(resumed))
        .as(scenario)
        .isEqualTo(everything(sandbox.run(scenario, whole, "execution.threads=1")));
  }

  private static String everything(Sandbox.Result run) {
    return run.results()
        + run.text("events.csv")
        + run.summary().get("ages")
        + run.summary().get("reference");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fenchel", "implicit-fenchel"})
  void largeSolvesGoOnWhereTheyWere(String method) {
    String scenario =
        "problem { agents = 5, data { dimension = 40, samples-per-agent = 90, drift.every = 25 } },"
            + " execution.mode = async, monitor.every = 4, faults = [{ type = join, agents = [2],"
            + " at = 70ms }], topology.graph.type = complete, algorithm.type = "
            + method;
    assertThat(
            everything(
                sandbox.resume(sandbox.run(scenario, "stop.rounds=35").folder(), "stop.rounds=60")))
        .isEqualTo(everything(sandbox.run(scenario, "stop.rounds=60")));
  }

  @Test
  void aLimitOnSimulatedTimeCanBeRaised() {
    String scenario = "problem.agents = 6, execution.mode = async, monitor.every = 7\n";
    Sandbox.Result resumed =
        sandbox.resume(sandbox.run(scenario, "stop.time=455ms").folder(), "stop.time=2s");
    assertThat(resumed.err()).contains("resuming from round 45");
    assertThat(everything(resumed)).isEqualTo(everything(sandbox.run(scenario, "stop.time=2s")));
  }

  @Test
  void aRoundThatFastAgentsHadPassedUnseenIsReachedByReplay() {
    Sandbox.Result resumed =
        sandbox.resume(sandbox.run(SYNCHRONIZED, "stop.rounds=60").folder(), "stop.rounds=61");
    assertThat(resumed.err()).contains("no checkpoint that suits its logs and stop rules");
    assertThat(everything(resumed))
        .isEqualTo(everything(sandbox.run(SYNCHRONIZED, "stop.rounds=61")));
  }

  @Test
  void eventsThatDoNotFitAreWrittenAgainByReplay() throws IOException {
    Path run = sandbox.run(SYNCHRONIZED, "stop.rounds=5").folder();
    Files.writeString(run.resolve("events.csv"), "time\n");
    Sandbox.Result resumed = sandbox.resume(run, "stop.rounds=50");
    assertThat(resumed.err()).contains("replayed from round 0");
    assertThat(everything(resumed))
        .isEqualTo(everything(sandbox.run(SYNCHRONIZED, "stop.rounds=50")));
  }
}
