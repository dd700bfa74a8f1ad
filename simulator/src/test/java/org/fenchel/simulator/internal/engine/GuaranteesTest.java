package org.fenchel.simulator.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.rounds.SequentialLoop;
import org.fenchel.agents.internal.solver.DualOptimum;
import org.fenchel.simulator.RandomScenarios;
import org.fenchel.simulator.Sandbox;
import org.fenchel.simulator.internal.monitor.MetricsProvider;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.junit.jupiter.api.Test;

class GuaranteesTest {
  private static final String PAIR =
      "problem { type = quadratic, terms = [{ quadratic = 1, linear = 1 }, { quadratic = 1, linear"
          + " = -1 }] }\n";

  @Property(tries = 25, seed = "1")
  void theoremOneAndTheCertificateHoldAtEveryRound(@ForAll long seed) {
    Sandbox sandbox = Sandbox.create();
    String scenario =
        RandomScenarios.problem(new Random(seed))
            + "monitor.theorem-bound = true, stop.rounds = 120\n";
    PreparedRun prepared = sandbox.prepared(scenario);
    Experiment experiment = prepared.experiment();
    Sandbox.Result run = sandbox.run(scenario);
    double[] bound = run.column("theorem_bound");
    double[] dualError = run.column("dual_error");
    double[] primal = run.column("primal_objective");
    double best = prepared.reference().optimum().orElseThrow().objective();
    double lipschitz = Vectors.largest(experiment.problem().lipschitz());
    double optimalNorm =
        Math.sqrt(
            DualOptimum.of(prepared.reference().consensus()).stream()
                .mapToDouble(w -> Vectors.dot(w, w))
                .sum());
    Population population = experiment.method().population();
    SequentialLoop loop = new SequentialLoop(population, experiment.topology().schedule());
    double[] origin = new double[experiment.problem().dimension()];
    for (int round = 0; round < bound.length; round++, loop.step()) {
      Snapshot state = Snapshot.of(round, population.layout(), loop.states());
      double error =
          Math.sqrt(
              state.sum(
                  agent ->
                      state.squaredDistance(
                          agent, prepared.reference().optimum().orElseThrow().x())));
      double reach = Math.sqrt(2 * lipschitz * (bound[round] + 1e-11));
      assertThat(dualError[round]).isBetween(-1e-11, bound[round] + 1e-11);
      assertThat(error).isLessThanOrEqualTo(reach);
      assertThat(primal[round] - best)
          .isBetween(
              -optimalNorm * reach - 1e-11,
              Math.sqrt(state.sum(agent -> state.squaredDualDistance(agent, origin))) * reach
                  + 1e-11);
      assertThat(new MetricsProvider(prepared).of(state).errorBound(state).orElseThrow())
          .isGreaterThanOrEqualTo(error);
    }
  }

  @Test
  void theConstantsOfTwoAgentsMatchAHandCalculation() {
    // One link, L = 1 and h = 1. Then ρ = 1/2 − 1/4, η = 3/2 + 3, and the Laplacian's eigenvalue is
    // 2.
    JsonNode facts = Sandbox.create().check(PAIR + "stop.guaranteed-error = 0.1");
    assertThat(facts.get("rho").asDouble()).isEqualTo(0.25);
    assertThat(facts.get("eta").asDouble()).isEqualTo(4.5);
    assertThat(facts.get("lambda").asDouble()).isCloseTo(2, within(1e-12));
    // D(0) = 1, F(0) = 0, each f_i is at most 3/2 on the unit ball, and ‖w*‖ = √2.
    assertThat(facts.get("estimated_rounds").asDouble())
        .isCloseTo(3 * 3 * (200 - 1) * Math.pow(Math.sqrt(2) + 4, 2), withinPercentage(1e-9));
    // After one window, (13) is ηM²/(ηM² + ρλ) with M² = 2.
    assertThat(
            Sandbox.create()
                .run(PAIR + "monitor.theorem-bound = true, stop.rounds = 1")
                .column("theorem_bound"))
        .containsExactly(new double[] {1, 9 / 9.5}, within(1e-12));
  }

  @Test
  void ruleSixteenFiresOnASmallProblem() {
    Sandbox.Result run = Sandbox.create().run(PAIR + "stop.guaranteed-error = 0.5");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(run.number("/rounds"))
        .isEqualTo(Math.ceil(3 * 3 * (8 - 1) * Math.pow(Math.sqrt(2) + 4, 2)));
  }

  @Test
  void theBoundDoesNotDependOnWhichRoundsAreLogged() {
    Sandbox sandbox = Sandbox.create();
    String scenario =
        "monitor.theorem-bound = true, algorithm.step = [0.99, 0.2], stop.rounds = 333";
    assertThat(sandbox.run(scenario, "monitor.every=333").number("/final/theorem_bound"))
        .isEqualTo(sandbox.run(scenario).number("/final/theorem_bound"));
  }

  @Test
  void theCertificateStopsARunAndWarnsOfItsFloor() {
    Sandbox.Result run = Sandbox.create().run("stop.certified-error = 1e-3");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(run.number("/error_bound")).isBetween(run.number("/final/consensus_error"), 1e-3);
    assertThat(Sandbox.create().run("stop { certified-error = 1e-12, rounds = 1 }").err())
        .contains("cannot be met");
  }

  @Test
  void wallTimeEndsARunAtAWholeRound() {
    Sandbox.Result run =
        Sandbox.create().run("stop { wall-time = 200ms, rounds = 1e9 }, monitor.every = 1e6");
    assertThat(run.status()).isEqualTo("finished");
    assertThat(run.column("round")).endsWith(run.number("/rounds"));
    assertThat(run.err()).doesNotContain("warning");
  }

  @Test
  void whatCannotBeComputedIsSaid() {
    Sandbox sandbox = Sandbox.create();
    String flat = "problem.constraints = [{ type = hyperplane, normal = 1, offset = 1 }]\n";
    assertThat(sandbox.check(flat).get("estimated_rounds_note").asText()).contains("no interior");
    assertThat(sandbox.refusal(flat + "stop.guaranteed-error = 1")).contains("no interior");
    assertThat(sandbox.check("problem.agents = 3000").get("lambda_note").asText())
        .contains("lower bound");
    assertThat(sandbox.refusal("algorithm.step = 0.9, stop.guaranteed-error = 1"))
        .contains("at most 1/δ");
  }
}
