package org.fenchel.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.autonomy.Decisions;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.simulator.RandomScenarios;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.topology.internal.random.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents that find n and L, and stop, by themselves. Run more seeds with {@code -Dseeds=2000}. */
class AutonomyTest {
  private static final String AGENTS = "stop { decided-by = agents, certified-error = 1e-3 }\n";
  private static final String DISCOVERED =
      "algorithm { weights = laplacian, constants = discovered }\n";
  private static final String SMALL = "problem { agents = 8, l2 = 8 }\n";

  private final Sandbox sandbox = Sandbox.create();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void allFindTheTrueConstantsAndStopTogetherWithinTheirBound(int seed) {
    Random random = new Random(new Streams(seed).of("autonomy").nextLong());
    int agents = random.nextInt(5, 14);
    String scenario =
        RandomScenarios.autonomous(random, agents) + (seed % 4 == 0 ? trace(random, agents) : "");
    PreparedRun prepared = sandbox.prepared(scenario);
    Experiment experiment = prepared.experiment();
    SequentialRun run = SequentialRun.inRounds(experiment);
    Snapshot state = run.after(0).orElseThrow();
    while (decisions(state, 0).met() == Decisions.Rule.NONE && state.round() < 100_000) {
      state = run.after(state.round() + 1).orElseThrow();
      for (int agent = 1; agent < agents; agent++) {
        if (!decisions(state, agent).equals(decisions(state, 0))) {
          throw new AssertionError(
              "agent " + agent + " differs in round " + state.round() + " of " + scenario);
        }
      }
    }
    Decisions agreed = decisions(state, 0);
    assertThat(agreed.agents()).as(scenario).isEqualTo(agents);
    assertThat(agreed.lipschitz()).isEqualTo(Vectors.largest(experiment.problem().lipschitz()));
    assertThat(agreed.bound())
        .as(scenario)
        .isLessThanOrEqualTo(1e-3)
        .isGreaterThanOrEqualTo(stackedError(state, prepared));
    assertThat(run.after(state.round() + 20).orElseThrow().states()).isEqualTo(state.states());
  }

  private static Decisions decisions(Snapshot state, int agent) {
    return Decisions.read(state.states(), state.layout().extraAt(agent));
  }

  private static double stackedError(Snapshot state, PreparedRun prepared) {
    return Math.sqrt(
        state.sum(
            agent ->
                state.squaredDistance(agent, prepared.reference().optimum().orElseThrow().x())));
  }

  /** A random tree and further links, each in one of up to 30 slots. */
  private String trace(Random random, int agents) {
    int slots = random.nextInt(1, 30);
    sandbox.write(
        "trace.txt",
        IntStream.range(1, agents * random.nextInt(1, 30))
            .mapToObj(
                k ->
                    random.nextInt(slots)
                        + " "
                        + k % agents
                        + " "
                        + random.nextInt(Math.min(k, agents)))
            .collect(Collectors.joining("\n")));
    return "topology.graph = null, topology.schedule { type = trace, file = trace.txt, columns ="
        + " [time, i, j] }\n";
  }

  @Test
  void onSectionFiveStoppingCostsLittle() {
    Sandbox.Result own = sandbox.run(AGENTS);
    Sandbox.Result watched = sandbox.run(AGENTS, "stop.decided-by=monitor");
    assertThat(own.number("/rounds") / watched.number("/rounds")).isStrictlyBetween(1.0, 1.15);
    assertThat(own.number("/final/floats") / watched.number("/final/floats"))
        .isStrictlyBetween(own.number("/rounds") / watched.number("/rounds"), 1.3);
    assertThat(own.column("primal_error")).startsWith(watched.column("primal_error"));
    assertThat(own.number("/start_round")).isZero();
  }

  @Test
  void rowsRepeatUntilTheStartAndThenAreThoseOfGivenConstants() {
    String scenario = SMALL + DISCOVERED + "monitor.theorem-bound = true, stop.rounds = 200";
    Sandbox.Result run = sandbox.run(scenario);
    Sandbox.Result given = sandbox.run(scenario, "algorithm.constants=given");
    int start = (int) run.number("/start_round");
    assertThat(start).isBetween(5, 100);
    for (String column : List.of("primal_error", "theorem_bound")) {
      double[] expected = given.column(column);
      assertThat(run.column(column))
          .containsExactly(
              IntStream.rangeClosed(0, 200)
                  .mapToDouble(round -> expected[Math.max(0, round - start)])
                  .toArray());
    }
    assertThat(run.column("floats")[start]).isPositive();
    assertThat(sandbox.run(scenario, "stop.rounds=3").summary().get("start_round").isNull())
        .isTrue();
  }

  @Test
  void floodingTakesOneWindowForEachAgent() {
    assertThat(
            sandbox
                .run(
                    SMALL
                        + DISCOVERED
                        + "topology.schedule { type = dropout, window = 3 }, stop.rounds = 30")
                .number("/start_round"))
        .isEqualTo(24);
  }

  @Test
  void metropolisWeightsStartAtOnce() {
    assertThat(sandbox.run(SMALL, "algorithm.constants=discovered").results())
        .isEqualTo(sandbox.run(SMALL).results());
  }

  @Test
  void theyAreNotToldOfFaultsToComeAndTheUserIs() {
    assertThat(
            sandbox
                .run(
                    SMALL
                        + AGENTS
                        + "execution { mode = async, protocol = synchronized }, faults = [{ type ="
                        + " pause, agents = [1], from = 90s, until = 91s }]")
                .err())
        .contains("may stop before");
  }

  @Test
  void ruleSixteenFiresSoonAfterTheRoundThatItGives() {
    // Each pass takes two rounds, and is for the round in which it began.
    double rounds = Math.ceil(3 * 3 * (8 - 1) * Math.pow(Math.sqrt(2) + 4, 2));
    assertThat(
            sandbox
                .run(
                    "problem { type = quadratic, terms = [{ quadratic = 1, linear = 1 }, {"
                        + " quadratic = 1, linear = -1 }] }, stop { guaranteed-error = 0.5,"
                        + " decided-by = agents }")
                .number("/rounds"))
        .isBetween(rounds + 2, rounds + 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DISCOVERED,
        "algorithm.type = implicit-fenchel",
        "topology.schedule.type = mobility"
      })
  void theSynchronizedProtocolGivesTheIteratesOfRounds(String keys) {
    String scenario = SMALL + AGENTS + keys;
    Sandbox.Result async =
        sandbox.run(
            scenario,
            "execution.mode=async",
            "execution.protocol=synchronized",
            "network.loss=0.2");
    assertThat(async.status()).isEqualTo("converged");
    assertThat(async.text("agents.csv")).isEqualTo(sandbox.run(scenario).text("agents.csv"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DISCOVERED,
        "algorithm.type = implicit-fenchel",
        "algorithm.step = tuned",
        "topology.schedule.type = dropout"
      })
  void aResumedRunMayAskForMoreButNotForLess(String keys) {
    String scenario = SMALL + AGENTS + keys;
    Sandbox.Result first = sandbox.run(scenario);
    String ended = first.results();
    Path repeat = sandbox.write("repeat.conf", first.text("scenario.conf"));
    assertThat(sandbox.run(repeat).results()).isEqualTo(ended);
    assertThat(sandbox.resume(first.folder(), "stop.rounds=99999").results()).isEqualTo(ended);
    assertThat(sandbox.resume(first.folder(), "stop.certified-error=0.1").err())
        .contains("only be tightened");
    assertThat(sandbox.resume(first.folder(), "stop.certified-error=1e-5").results())
        .isEqualTo(sandbox.run(repeat, "stop.certified-error=1e-5").results());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop.decided-by = agents | no agent knows the primal error
          stop { decided-by = agents, certified-error = 1 }, execution.mode = async | synchronized
          stop { decided-by = agents, certified-error = 1 }, algorithm.type = diging | dual iterate
          stop { decided-by = agents, certified-error = 1 }, problem.data.drift { every = 5, until = 9 } | last change
          stop { decided-by = agents, certified-error = 1 }, algorithm.type = push-fenchel | surplus
          algorithm.constants = discovered, execution.mode = async | synchronized
          algorithm { constants = discovered, type = diging } | more than n and L
          algorithm { constants = discovered, weights = laplacian }, network.noise = 1 | exactly
          """)
  void whatTheAgentsCouldNotDoIsRefused(String keys, String reason) {
    assertThat(sandbox.refusal(SMALL + keys)).contains(reason);
  }
}
