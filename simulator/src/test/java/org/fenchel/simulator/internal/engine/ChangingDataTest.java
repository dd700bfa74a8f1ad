package org.fenchel.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Drift;
import org.fenchel.agents.internal.problem.Timeline;
import org.fenchel.simulator.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangingDataTest {
  private static final String ARRIVING =
      "problem { type = least-squares, l2 = 3, data { file = rows.csv, agent = owner, arrival ="
          + " from } }, topology { graph.type = ring, schedule.type = static }\n";
  private static final String DRIFTING =
      "problem { agents = 6, data.drift { every = 9, size = 0.3, until = 45 } },"
          + " topology.schedule.type = static\n";
  private static final String UNITS =
      "problem { type = allocation, units = [{ quadratic = 1, min = 0, max = 50 }, { quadratic = 2,"
          + " min = 0, max = 50 }, { quadratic = 2, min = 0, max = 50 }] }\n";

  private final Sandbox sandbox = Sandbox.create();

  /** Row k arrives in round 5 · (7k mod 9), so the file is in no order. */
  private void writeRows(IntPredicate arrivals) {
    Random random = new Random(1);
    sandbox.write(
        "rows.csv",
        IntStream.range(0, 45)
            .mapToObj(
                k ->
                    5 * (7 * k % 9)
                        + ","
                        + k / 9
                        + ","
                        + random.nextGaussian()
                        + ","
                        + random.nextGaussian())
            .filter(line -> arrivals.test(Integer.parseInt(line.substring(0, line.indexOf(',')))))
            .collect(Collectors.joining("\n", "from,owner,a,y\n", "\n")));
  }

  @ParameterizedTest
  @CsvSource({"4, rounds", "5, rounds", "24, rounds", "25, rounds", "25, async", "39, async"})
  void theReferenceIsThatOfTheRowsThatCountThen(int round, String mode) {
    writeRows(any -> true);
    Sandbox.Result timed =
        sandbox.run(
            ARRIVING + "problem.data.lifetime = 20",
            "stop.rounds=" + round,
            "execution.mode=" + mode);
    writeRows(arrival -> arrival <= round && round < arrival + 20);
    Sandbox.Result plain =
        sandbox.run(ARRIVING + "problem.data { arrival = null, ignore = [from] }, stop.rounds = 0");
    for (String field : List.of("x/0", "x/1", "objective")) {
      assertThat(timed.number("/reference/" + field))
          .isCloseTo(plain.number("/reference/" + field), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm.weights = metropolis",
        "algorithm.weights = laplacian",
        "algorithm.weights = curvature",
        "algorithm.type = implicit-fenchel",
        "algorithm.type = admm",
        "algorithm.type = diging",
        "algorithm.type = push-diging",
        "algorithm.type = extra",
        "algorithm.type = nids",
        "algorithm.type = aug-dgm",
        "algorithm.type = lead",
        "algorithm.type = push-pull",
        "algorithm.type = robust-tracking"
      })
  void anExactMethodReachesTheLastOptimumAlsoWhenResumedOrSynchronized(String method) {
    writeRows(any -> true);
    String scenario = ARRIVING + method + ", monitor.every = 4\n";
    Sandbox.Result run = sandbox.run(scenario, "stop.primal-error=1e-8");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(
            sandbox
                .resume(
                    sandbox.run(scenario, "stop.rounds=17").folder(),
                    "stop.rounds=1000000",
                    "stop.primal-error=1e-8")
                .results())
        .isEqualTo(run.results());
    assertThat(
            sandbox
                .run(
                    scenario
                        + "execution { mode = async, protocol = synchronized }, network.loss = 0.2,"
                        + " stop.rounds = 48")
                .column("primal_error"))
        .isEqualTo(Arrays.copyOf(run.column("primal_error"), 13));
  }

  @Test
  void theSumOfTheWStaysZeroThoughThetaChanges() {
    writeRows(any -> true);
    assertThat(Vectors.largest(sandbox.run(ARRIVING + "stop.rounds = 60").column("dual_residual")))
        .isLessThan(1e-13);
  }

  @Test
  void anAccuracyRuleWaitsForTheLastChange() {
    assertThat(sandbox.run(DRIFTING + "stop.primal-error = 1000").number("/rounds")).isEqualTo(45);
    assertThat(sandbox.run(DRIFTING + "stop { primal-error = 1000, rounds = 9 }").err())
        .contains("ends before that, in round 45");
  }

  @Test
  void driftStartsFromTheUsualRowsAndDependsOnNoLayout() {
    Sandbox.Result run = sandbox.run(DRIFTING + "stop.rounds = 60");
    double[] plain =
        sandbox.run(DRIFTING + "problem.data.drift = null, stop.rounds = 9").column("primal_error");
    assertThat(run.column("primal_error")).startsWith(Arrays.copyOf(plain, 9));
    assertThat(run.column("primal_error")[9]).isGreaterThan(2 * plain[9]);
    assertThat(
            sandbox
                .run(DRIFTING + "stop.rounds = 60, execution { threads = 3, agents-per-actor = 4 }")
                .results())
        .isEqualTo(run.results());
  }

  @Test
  void theModelsStepsAreIndependentAndHaveTheirSize() {
    Drift.Walk walk = new Drift.Walk(new double[] {7}, 1, 1, 0.3, Timeline.NEVER);
    double[] places =
        IntStream.rangeClosed(0, 20_000).mapToDouble(steps -> walk.after(steps)[0]).toArray();
    assertThat(places[0]).isEqualTo(7);
    for (int lag : new int[] {1, 2, 7}) {
      assertThat(
              IntStream.range(lag, places.length)
                  .mapToDouble(k -> Math.pow(places[k] - places[k - lag], 2))
                  .average()
                  .orElseThrow())
          .isCloseTo(0.09 * lag, withinPercentage(6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fenchel, rounds",
    "fenchel, async",
    "implicit-fenchel, rounds",
    "implicit-fenchel, async"
  })
  void theUnitsFollowTheDemand(String method, String mode) {
    sandbox.write("load.csv", "Round;Load (MW)\r\n0;20,5\r\n900;80\r\n400;40\r\n");
    Sandbox.Result run =
        sandbox.run(
            UNITS + "problem.demand = load.csv, stop.primal-error = 1e-9",
            "algorithm.type=" + method,
            "execution.mode=" + mode);
    // The first unit takes half of any total T, and the least cost is T²/2.
    assertThat(run.number("/solution/0")).isCloseTo(40, within(1e-7));
    assertThat(run.number("/rounds")).isGreaterThan(900);
    assertThat(run.column("dual_objective")[399]).isCloseTo(20.5 * 20.5 / 2, within(0.01));
    assertThat(run.column("dual_objective")[899]).isCloseTo(800, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ARRIVING + "problem.data.lifetime = 20",
        DRIFTING,
        UNITS + "problem.demand = [[0, 20], [9, 30.5]]"
      })
  void anExportRepeatsTheRun(String keys) {
    writeRows(any -> true);
    Path file = sandbox.write("changing.conf", keys + "\nstop.rounds = 50");
    Path out = sandbox.folder().resolve("export");
    assertThat(sandbox.command("export", file.toString(), "--out", out.toString()).exit()).isZero();
    assertThat(sandbox.run(out.resolve("scenario.conf")).results())
        .isEqualTo(sandbox.run(file).results());
  }

  @Test
  void aNeedIsCheckedInEveryRoundThatTheRunReaches() {
    writeRows(any -> true);
    String scenario = ARRIVING + "problem { l2 = 0, data { intercept = false, lifetime = 30 } }\n";
    assertThat(sandbox.run(scenario, "stop.rounds=69").exit()).isZero();
    assertThat(sandbox.refusal(scenario, "stop.rounds=70"))
        .contains("not strongly convex in round 70");
    assertThat(sandbox.refusal(scenario, "algorithm.type=admm"))
        .contains("with the rows of round 70");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\'',
      textBlock =
          """
          problem.demand = [[5, 20]] => must start at round 0
          problem.demand = [[0, 20], [5, 30], [5, 40]] => round 5 has a total already
          problem.demand = [[0, 20], [5, 151]] => demand[1] = [5,151]: the units cannot meet
          problem.demand = [0, 20] => a round and a total
          problem.demand = 20 => a constant demand is problem.total
          problem { demand = [[0, 20]], total = 20 } => remove one of the two
          problem { type = logistic, data.drift.every = 5 }, stop.primal-error = 1 => this drift never ends
          problem { type = logistic, data.drift.every = 5 }, monitor.theorem-bound = true => data that changes
          problem { type = logistic, data.drift.size = 5 } => needs problem.data.drift.every
          problem { type = logistic, data.arrival = 1 } => only rows from problem.data.file
          problem { type = least-squares, data { file = rows.csv, drift.every = 5 } } => only generated data drifts
          problem { type = least-squares, data { file = rows.csv, lifetime = 5 } } => needs problem.data.arrival
          problem { type = least-squares, data { file = rows.csv, arrival = a } } => line 2, column 3 (a)
          """)
  void aFaultySettingIsNamed(String keys, String message) {
    writeRows(any -> true);
    assertThat(sandbox.refusal(UNITS + keys)).contains(message);
  }
}
