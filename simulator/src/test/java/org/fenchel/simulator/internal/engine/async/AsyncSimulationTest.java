package org.fenchel.simulator.internal.engine.async;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.ConsensusProblem;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.Measurement;
import org.fenchel.simulator.internal.monitor.Metrics;
import org.fenchel.simulator.internal.monitor.MetricsProvider;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.topology.internal.random.Streams;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One seed draws a whole async scenario. Run more with {@code -Dseeds=2000}, and choose with {@code
 * -Dmethods=admm}.
 */
class AsyncSimulationTest {
  private static final List<String> METHODS =
      List.of(
          System.getProperty(
                  "methods",
                  "fenchel,implicit-fenchel,fenchel,implicit-fenchel,admm,robust-tracking")
              .split(",", -1));

  /** It keeps the scenario of a seed that fails. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  private Path folder;

  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("firstSeed", 0), Integer.getInteger("seeds", 36));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void nothingGoesMissingAndTheRunConvergesOnceTheFaultsEnd(int seed) {
    Sandbox sandbox = new Sandbox(folder);
    simulate(RandomDynamics.draw(seed, METHODS.get(seed % METHODS.size()), sandbox), sandbox);
  }

  /** On these, a smooth loss's gains oscillate, or a penalty that is fixed early stalls. */
  @ParameterizedTest(name = "seed {0}")
  @ValueSource(ints = {226, 244, 409, 1216, 1239, 1421, 1828, 1948, 2532, 4703, 16087})
  void theImplicitMethodSettlesOnAHinge(int seed) {
    Sandbox sandbox = new Sandbox(folder);
    Random random = new Random(new Streams(seed).of("simulation").nextLong());
    simulate(RandomAsyncScenarios.draw(random, sandbox, "implicit-fenchel"), sandbox);
  }

  private static void simulate(String scenario, Sandbox sandbox) {
    Path file = sandbox.write("repeat.conf", scenario);
    try {
      check(scenario, sandbox);
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError(
          failure.getMessage() + "\nTo repeat it: fenchel run " + file + "\n" + scenario, failure);
    }
  }

  private static void check(String scenario, Sandbox sandbox) {
    PreparedRun prepared = sandbox.prepared(scenario);
    Experiment experiment = prepared.experiment();
    Outcome outcome = sandbox.outcome(prepared);
    assertThat(outcome.stopReason().reason()).isEqualTo("stop.primal-error was met");
    Measurement last = outcome.last().orElseThrow();
    double error =
        Math.sqrt(
            last.state()
                .sum(
                    agent ->
                        last.state()
                            .squaredDistance(agent, last.metrics().reference().orElseThrow().x())));
    last.errorBound().ifPresent(bound -> assertThat(bound).isGreaterThanOrEqualTo(error));
    checkBalances(last.state(), last.metrics());
    // Early rows catch updates in flight and agents just restarted, which tests the booked flows.
    SequentialClock clock = new SequentialClock(experiment);
    MetricsProvider metrics = new MetricsProvider(prepared);
    for (int round = 0; round <= 100; round += 50) {
      Snapshot state = clock.after(round).orElseThrow();
      checkBalances(state, metrics.of(state));
    }
  }

  private static void checkBalances(Snapshot state, Metrics metrics) {
    Traffic traffic = state.traffic();
    assertThat(traffic.delivered() + traffic.lost() + traffic.inFlight())
        .isEqualTo(traffic.messages() + traffic.copies());
    // Weak duality holds only if the booked flows cancel. An allocation's limits may be unmet.
    if (metrics.problem() instanceof ConsensusProblem && state.layout().dual()) {
      assertThat(metrics.measure(state, true).dualError())
          .isGreaterThan(-1e-9 * (1 + Math.abs(metrics.reference().orElseThrow().objective())));
    }
  }
}
