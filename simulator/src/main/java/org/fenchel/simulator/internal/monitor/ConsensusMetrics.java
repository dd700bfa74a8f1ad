package org.fenchel.simulator.internal.monitor;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fenchel.agents.internal.algorithm.ObjectiveConjugate;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.ConsensusProblem;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.agents.internal.theory.Certificate;
import org.fenchel.simulator.internal.monitor.state.Question;
import org.fenchel.simulator.internal.monitor.state.Question.Distances;
import org.fenchel.simulator.internal.monitor.state.Question.Overview;
import org.fenchel.simulator.internal.monitor.state.Settlement;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.setup.problem.TestSet;
import org.jspecify.annotations.Nullable;

/**
 * Measures agents that must agree on x. It needs only sums, so their states may stay on workers.
 */
final class ConsensusMetrics implements Metrics {
  private final ConsensusProblem problem;
  private final Optional<Optimum> reference;
  private final double[] optimum;
  private final Settlement settlement;
  private final boolean certified;
  private final boolean convex;
  private final Optional<TestSet> test;

  /** The state that was measured last, and its overview. */
  private @Nullable Snapshot measured;

  private ExactSums sums = new ExactSums(0);

  ConsensusMetrics(
      ConsensusProblem problem,
      Optional<Optimum> reference,
      Settlement settlement,
      boolean certified,
      Optional<TestSet> test) {
    this.problem = problem;
    this.reference = reference;
    optimum = reference.map(Optimum::x).orElse(new double[0]);
    this.settlement = settlement;
    this.certified = certified;
    convex = problem.isStronglyConvex();
    this.test = test;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Optional<Optimum> reference() {
    return reference;
  }

  @Override
  public Optional<TestSet> test() {
    return test;
  }

  private ExactSums ask(Snapshot state, Question question) {
    return state.remote().isPresent()
        ? state.remote().get().sum(state, settlement.stage(), question)
        : question.answer(state, settlement);
  }

  @SuppressWarnings("ReferenceEquality") // A snapshot holds arrays, and so equals only itself.
  private synchronized ExactSums overview(Snapshot state, boolean solves) {
    if (state != measured || solves) {
      sums = ask(state, new Overview(optimum, solves));
      measured = state;
    }
    return sums;
  }

  @Override
  public Errors measure(Snapshot state, boolean logged) {
    ExactSums all = overview(state, logged && convex);
    double agents = all.value(Overview.AGENTS);
    Double error = reference.isEmpty() || agents == 0 ? null : all.value(Overview.ERROR) / agents;
    if (!state.isWhole()) {
      return new Errors(null, null, null, null, error);
    }
    Double dual = all.value(Overview.UNSETTLED) > 0 ? null : all.value(Overview.DUAL);
    return new Errors(
        dual,
        dual == null || reference.isEmpty() ? null : dual + reference.get().objective(),
        state.layout().dual() ? Vectors.norm(Overview.totalW(all, state.layout())) : null,
        all.value(Overview.VALUE),
        error);
  }

  @Override
  public double error(Snapshot state, int place) {
    return reference.isEmpty() ? Double.NaN : Math.sqrt(state.squaredDistance(place, optimum));
  }

  @Override
  public @Nullable Double spread(Snapshot state) {
    return overview(state, false).value(Overview.AGENTS) == 0
        ? null
        : Math.sqrt(ask(state, new Distances(solution(state))).value(Distances.SQUARES));
  }

  @Override
  public @Nullable Double objectiveGap(Snapshot state) {
    return reference.isEmpty()
        ? null
        : problem.pooled().value(solution(state)) - reference.get().objective();
  }

  @Override
  public double[] solution(Snapshot state) {
    return Overview.meanX(overview(state, false), state.layout());
  }

  /** Certifies the settled state, and adds the distance to it. */
  @Override
  public OptionalDouble errorBound(Snapshot state) {
    if (!certified || !convex) {
      return OptionalDouble.empty();
    }
    ExactSums settled = ask(state, new Question.Settled());
    double dual = settled.value(Overview.DUAL);
    if (!state.isWhole() || settled.value(Overview.UNSETTLED) > 0 || !Double.isFinite(dual)) {
      return OptionalDouble.empty();
    }
    return new Certificate(problem)
            .bound(
                Overview.meanX(settled, state.layout()),
                dual,
                settled.value(Overview.VALUE),
                Vectors.norm(Overview.totalW(settled, state.layout())))
            .stream()
            .map(bound -> bound + Math.sqrt(settled.value(Overview.ERROR)))
            .findFirst();
  }

  @Override
  public boolean agreeOnWrongPoint(Snapshot state, Row row) {
    double[] drift =
        state.layout().dual()
            ? Overview.totalW(overview(state, false), state.layout())
            : state.async().orElseThrow().drift();
    double error = row.value(Column.PRIMAL_ERROR);
    if (drift.length == 0 || !convex || !(error > 1e-10 * (1 + scale()))) {
      return false;
    }
    double[] rest = optimum.clone();
    new ObjectiveConjugate(problem.pooled()).gradient(drift, rest);
    return ask(state, new Distances(rest)).value(Distances.NORMS) / state.agents() < 0.1 * error;
  }

  @Override
  public double scale() {
    return Vectors.norm(optimum);
  }
}
