package org.fenchel.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.topology.internal.random.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The implicit method on badly scaled problems. Run more with {@code -Dseeds=800}. */
class ImplicitScalesTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs");

  private final Sandbox sandbox = Sandbox.create();

  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("firstSeed", 0), Integer.getInteger("seeds", 16));
  }

  /** Every 16 seeds hold each constraint, with and without l2, in few and in many variables. */
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void itReachesTheOptimumAtAnyScaleAndItsCertificateHolds(int seed) {
    Random random = new Random(new Streams(seed).of("scales").nextLong());
    String scenario =
        ScaledProblems.draw(
            random,
            sandbox,
            ScaledProblems.CONSTRAINTS.get(seed % 4),
            seed % 8 < 4 ? random.nextInt(2, 7) : random.nextInt(30, 36),
            seed % 16 < 8 ? 0 : 1);
    PreparedRun prepared = sandbox.prepared(scenario + "algorithm.type = implicit-fenchel");
    // Without l2, a feature of 1e-6 has a weight near 1e6.
    double accuracy =
        1e-6 * Math.max(1, Vectors.norm(prepared.reference().optimum().orElseThrow().x()));
    Sandbox.Result run =
        sandbox.run(
            scenario + "algorithm.type = implicit-fenchel, monitor.every = 20",
            "stop.rounds=6000",
            "stop.primal-error=" + accuracy);
    assertThat(run.status()).as(scenario).isEqualTo("converged");
    assertThat(run.summary().get("error_bound").asDouble(Double.POSITIVE_INFINITY))
        .isGreaterThan(run.number("/final/primal_error"));
  }

  /** The optima are from NumPy and SciPy. */
  @ParameterizedTest
  @CsvSource({
    "small-feature, 0.7142424, 0.6998984",
    "large-feature, 3.28e-8, 0.4",
    "cart-pushes, -0.5, 0"
  })
  void aConstraintOfOneAgentLeadsToNoWrongPoint(String name, double first, double second) {
    Sandbox.Result run =
        sandbox.run(INPUTS.resolve(name + ".conf"), "monitor.every=50", "stop.rounds=600");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(new double[] {run.number("/solution/0"), run.number("/solution/1")})
        .containsExactly(new double[] {first, second}, within(2e-6));
  }

  @Test
  void predictiveControlReachesItsLeastCostUntuned() {
    Sandbox.Result run =
        sandbox.run(INPUTS.resolve("cart.conf"), "monitor.every=50", "stop.rounds=1000");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(run.number("/final/primal_objective")).isCloseTo(40062.33125, within(0.01));
  }
}
