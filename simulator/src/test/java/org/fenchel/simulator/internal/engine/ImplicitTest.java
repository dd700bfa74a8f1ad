package org.fenchel.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.simulator.RandomScenarios;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImplicitTest {
  private static final String IMPLICIT = "algorithm.type = implicit-fenchel\n";

  private final Sandbox sandbox = Sandbox.create();

  @Property(tries = 28, seed = "1")
  void itReachesTheOptimumOfAnyProblemAndItsBoundsHold(@ForAll long seed) {
    Random random = new Random(seed);
    String scenario = RandomScenarios.implicit(random, random.nextInt(5, 12));
    boolean certified = !scenario.contains("allocation");
    Sandbox.Result run =
        Sandbox.create()
            .run(
                scenario + "stop.rounds = 20000, monitor.every = 5",
                certified ? "stop.certified-error=1e-5" : "stop.primal-error=1e-7");
    assertThat(run.status()).as(scenario).isEqualTo("converged");
    assertThat(run.number("/final/dual_residual")).isLessThan(1e-3);
    if (certified) {
      assertThat(Arrays.stream(run.column("dual_error")).min().orElseThrow()).isGreaterThan(-1e-10);
      assertThat(run.number("/error_bound")).isBetween(run.number("/final/primal_error"), 1e-5);
    }
  }

  @Test
  void itNeedsAnEighthOfTheRoundsOfMetropolisWeights() {
    String rule = "stop.primal-error = 1e-6, monitor.every = 10\n";
    assertThat(sandbox.run(rule + IMPLICIT).number("/rounds"))
        .isLessThan(sandbox.run(rule).number("/rounds") / 8);
  }

  @ParameterizedTest
  @CsvSource({"5, 15", "1, 10"})
  void everyMatrixCountsAsFloats(int rank, int matrix) {
    // Four messages a round, of two versions, x and λ. Offers follow 0, 2 and 4 exchanges.
    double[] floats =
        sandbox
            .run(
                IMPLICIT
                    + "problem.agents = 3, topology { graph.type = path, schedule.type = static },"
                    + " stop.rounds = 6",
                "algorithm.rank=" + rank)
            .column("floats");
    assertThat(
            IntStream.range(0, 6).mapToDouble(k -> (floats[k + 1] - floats[k]) / 4 - 12).toArray())
        .containsExactly(matrix, 0, matrix, 0, matrix, 0);
  }

  @Test
  void underSynchronizedItHasTheIteratesAndDualValuesOfRounds() {
    String scenario = IMPLICIT + "problem { agents = 8, l1 = 1 }, stop.rounds = 60\n";
    Sandbox.Result async =
        sandbox.run(
            scenario + "execution { mode = async, protocol = synchronized }, network.loss = 0.3");
    Sandbox.Result rounds = sandbox.run(scenario);
    assertThat(async.text("agents.csv")).isEqualTo(rounds.text("agents.csv"));
    assertThat(async.column("dual_error")).isEqualTo(rounds.column("dual_error"));
  }

  @Test
  void inManyDimensionsItsMessagesGrowLinearly() {
    String scenario =
        IMPLICIT
            + "problem.agents = 6, stop.primal-error = 1e-6, monitor.every = 20,"
            + " problem.data.dimension = ";
    for (int dimension : new int[] {600, 3000}) {
      Sandbox.Result run = sandbox.run(scenario + dimension, "stop.rounds=600");
      assertThat(run.status()).isEqualTo("converged");
      assertThat(run.number("/final/floats") / run.number("/final/messages"))
          .isLessThan(6.0 * dimension);
    }
  }

  /** No agent has more than one row, and each answer follows from the data by inspection. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          type = least-squares                   => 1,0,3/0,1,5/0,1,7          => 3 => 6
          type = least-squares, l1 = 1           => 1,0,3/0,1,0.2/0,1,0.3      => 2 => 0
          type = logistic                        => 1,0,1/1,0,0/0,1,1/0,1,1/0,1,0 => 0 => 0.6931471805599453
          type = hinge                           => 1,0,1/2,0,1/0.5,0,0/0,-1,1/0,0.5,1/0,4,0 => 1 => -1
          type = least-squares, constraints = [{ type = box, lower = 0, upper = 1 }] => 1,1,3/1,1,4/1,1,5 => 1 => 1
          """)
  void withoutARidgeItFindsTheOnlyMinimizer(
      String problem, String rows, double first, double second) {
    sandbox.write("rows.csv", rows.replace('/', '\n'));
    Sandbox.Result run =
        sandbox.run(
            IMPLICIT
                + "stop { primal-error = 1e-8, rounds = 5000 }, problem { agents = 6, l2 = 0, data"
                + " { file = rows.csv, intercept = false }, "
                + problem
                + " }");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(new double[] {run.number("/solution/0"), run.number("/solution/1")})
        .containsExactly(new double[] {first, second}, within(1e-7));
    assertThat(Stream.of("/final/dual_error", "/error_bound"))
        .allMatch(field -> run.summary().at(field).isNull());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          problem { type = least-squares, agents = 2, data { dimension = 9, samples-per-agent = 2 } } => many minimizers
          problem { l2 = 0, agents = 2, data.file = apart.csv }                                  => no minimizer
          problem { type = hinge, l2 = 0, agents = 2, data.file = apart.csv }                    => many minimizers
          problem { type = quadratic, terms = [{ quadratic = 0, linear = 1 }, { quadratic = 0 }] } => no minimizer
          problem { type = quadratic, terms = [{ quadratic = 1 }, { quadratic = 0 }] }, execution.mode = async, faults = [{ type = leave, agents = [0], at = 1s }] => after this departure
          problem { type = least-squares, data.samples-per-agent = 2 }, stop.certified-error = 1                    => not strongly convex
          problem.l2 = 0, algorithm.type = fenchel                    => These methods fit: implicit-fenchel
          topology.schedule.type = mobility                           => no fixed set of links
          execution { mode = async, protocol = ledger }               => under stale or synchronized or native
          execution { mode = async, protocol = native }, algorithm.type = diging => native protocol cannot carry diging
          """)
  void whatItCannotDoIsRefused(String keys, String message) {
    sandbox.write("apart.csv", "-2,0\n-1,0\n1,1\n3,1\n");
    assertThat(sandbox.refusal(IMPLICIT + keys)).contains(message);
  }

  /** The manual's three formulas, for f(x) = x²/2 − x and 3x²/2 + 6x on one link. */
  @Test
  void twoAgentsTakeTheStepsOfTheManual() {
    double[] square = {1, 3};
    double[] linear = {-1, 6};
    double scale = 2;
    double penalty = scale * (square[0] + square[1]) / 2;
    // Before the first exchange, each end's own curvature stands for both.
    double[] x = {1 / (1 + scale), -2 / (1 + scale)};
    double[] flow = {-scale * square[0] * x[0], -scale * square[1] * x[1]};
    SequentialRun run =
        SequentialRun.inRounds(
            sandbox.prepare(
                IMPLICIT
                    + "algorithm.step = 2, topology.schedule.type = static, problem { type ="
                    + " quadratic, terms = [{ quadratic = 1, linear = -1 }, { quadratic = 3, linear"
                    + " = 6 }] }"));
    for (int round = 0; round <= 2; round++) {
      Snapshot state = run.after(round).orElseThrow();
      assertThat(new double[] {state.x(0, 0), state.x(1, 0), state.w(0, 0), state.w(1, 0)})
          .containsExactly(new double[] {x[0], x[1], flow[0], flow[1]}, within(1e-9));
      double[] z = new double[2];
      Arrays.setAll(
          z,
          i ->
              flow[i]
                  + penalty * x[i]
                  + 0.99 * penalty * (x[1 - i] - x[i])
                  - 0.8 * (flow[0] + flow[1]));
      Arrays.setAll(x, i -> (z[i] - linear[i]) / (square[i] + penalty));
      Arrays.setAll(flow, i -> z[i] - penalty * x[i]);
    }
  }
}
