package org.fenchel.simulator.internal.monitor;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.AllocationProblem;
import org.fenchel.agents.internal.problem.AllocationUnit;
import org.fenchel.agents.internal.solver.ClearingPrices;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.simulator.internal.monitor.state.Settlement;
import org.fenchel.simulator.internal.monitor.state.Snapshot;

/**
 * Measures units that share a demand. The dual objective is their total cost.
 *
 * @param outputs each unit's at the optimum
 * @param unique whether no others cost as little. Otherwise the error is measured as for a program.
 */
record AllocationMetrics(
    AllocationProblem problem,
    Optional<Optimum> reference,
    Settlement settle,
    List<double[]> outputs,
    boolean unique)
    implements Metrics {
  AllocationMetrics(AllocationProblem problem, Optional<Optimum> reference, Settlement settle) {
    this(
        problem,
        reference,
        settle,
        reference.map(best -> new ClearingPrices(problem).outputs(best.x())).orElse(List.of()),
        reference.filter(best -> new ClearingPrices(problem).hasSeveralOptima(best.x())).isEmpty());
  }

  @Override
  public Errors measure(Snapshot state, boolean logged) {
    Snapshot settled = settle.of(state).orElseThrow();
    double cost = settled.sum(settled::value);
    double residual = Vectors.distance(state.totalW(), problem.total());
    if (reference.isEmpty()) {
      return new Errors(cost, null, residual, null, null);
    }
    double least = reference.get().objective();
    return new Errors(
        cost,
        cost - least,
        residual,
        null,
        unique
            ? state.sum(agent -> error(state, agent)) / state.agents()
            : Math.max(
                breach(state),
                Math.abs(state.sum(state::value) - least) / Math.max(1, Math.abs(least))));
  }

  private double breach(Snapshot state) {
    double limits =
        IntStream.range(0, state.agents())
            .mapToDouble(
                place ->
                    IntStream.range(0, problem.dimension())
                        .mapToDouble(
                            c ->
                                Math.abs(
                                    state.w(place, c)
                                        - problem.units().get(place).clip(c, state.w(place, c))))
                        .max()
                        .orElse(0))
            .max()
            .orElse(0);
    return Math.max(limits, Vectors.largestGap(state.totalW(), problem.total()))
        / (1 + Vectors.largest(problem.total()));
  }

  /**
   * Without a unique optimum, it is the distance from the outputs that earn most at the optimal
   * prices.
   */
  @Override
  public double error(Snapshot state, int place) {
    if (reference.isEmpty()) {
      return Double.NaN;
    }
    double[] prices = reference.get().x();
    AllocationUnit unit = problem.units().get(place);
    double[] nearest =
        unique
            ? outputs.get(place)
            : IntStream.range(0, problem.dimension())
                .mapToDouble(
                    c ->
                        Math.max(
                            unit.outputAt(c, prices[c]),
                            Math.min(unit.outputAt(c, Math.nextUp(prices[c])), state.w(place, c))))
                .toArray();
    return Math.sqrt(state.squaredDualDistance(place, nearest));
  }

  @Override
  public double[] solution(Snapshot state) {
    int resources = problem.dimension();
    return IntStream.range(0, state.agents() * resources)
        .mapToDouble(at -> state.w(at / resources, at % resources))
        .toArray();
  }

  @Override
  public OptionalDouble errorBound(Snapshot state) {
    return OptionalDouble.empty();
  }

  @Override
  public double scale() {
    return Vectors.norm(problem.total());
  }

  @Override
  public boolean agreeOnWrongPoint(Snapshot state, Row row) {
    double[] prices = Optimum.of(new AllocationProblem(problem.units(), state.totalW())).x();
    return row.value(Column.DUAL_RESIDUAL) > 1e-10 * (1 + scale())
        && state.sum(agent -> Math.sqrt(state.squaredDistance(agent, prices)))
            < 0.1
                * state.sum(
                    agent -> Math.sqrt(state.squaredDistance(agent, reference.orElseThrow().x())));
  }
}
