package org.fenchel.simulator.internal.monitor;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.ProgramProblem;
import org.fenchel.agents.internal.program.QuadraticProgram;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Measures the agents of a program. Its optimal point is often not unique, so no distance to one is
 * used.
 */
public final class ProgramMetrics implements Metrics {
  private final ProgramProblem problem;
  private final Optimum reference;
  private final double rowScale;
  private @Nullable Snapshot last;
  private double[] variables = {};

  ProgramMetrics(ProgramProblem problem, Optimum reference) {
    this.problem = problem;
    this.reference = reference;
    rowScale = problem.whole().rowScale();
  }

  @Override
  public ProgramProblem problem() {
    return problem;
  }

  @Override
  public Optional<Optimum> reference() {
    return Optional.of(reference);
  }

  /** All of them, as their owners have them. */
  @SuppressWarnings("ReferenceEquality") // A snapshot holds arrays, and so equals only itself.
  public synchronized double[] variables(Snapshot state) {
    if (state != last) {
      last = state;
      variables = new double[problem.whole().size()];
      for (int agent = 0; agent < state.agents(); agent++) {
        for (int k = 0; k < problem.columns()[agent].length; k++) {
          variables[problem.columns()[agent][k]] = state.w(agent, k);
        }
      }
    }
    return variables;
  }

  /**
   * For each row, the mean of its holders' prices in the file's sense, or NaN if it is not shared.
   */
  public double[] prices(Snapshot state) {
    double[] sums = new double[problem.whole().rows().size()];
    int[] holders = new int[sums.length];
    for (int agent = 0; agent < state.agents(); agent++) {
      for (int k = 0; k < problem.held()[agent].length; k++) {
        sums[problem.held()[agent][k]] += state.x(agent, k);
        holders[problem.held()[agent][k]]++;
      }
    }
    Arrays.setAll(sums, row -> problem.inOwnSense(-sums[row] / holders[row]));
    return sums;
  }

  @Override
  public Errors measure(Snapshot state, boolean logged) {
    double objective = problem.inOwnSense(problem.whole().objective(variables(state)));
    return new Errors(
        null,
        null,
        null,
        objective,
        Math.max(
            violation(state),
            Math.abs(objective - reference.objective())
                / Math.max(1, Math.abs(reference.objective()))));
  }

  @Override
  public double violation(Snapshot state) {
    double[] u = variables(state);
    double largest = 0;
    for (QuadraticProgram.Row row : problem.whole().rows()) {
      largest = Math.max(largest, row.breach(u));
    }
    return largest / rowScale;
  }

  @Override
  public Double spread(Snapshot state) {
    double[] prices = prices(state);
    return Math.sqrt(
        state.sum(
            agent -> {
              double squares = 0;
              for (int k = 0; k < problem.held()[agent].length; k++) {
                double gap =
                    problem.inOwnSense(-state.x(agent, k)) - prices[problem.held()[agent][k]];
                squares += gap * gap;
              }
              return squares;
            }));
  }

  /** The violation of the shared rows that it holds. */
  @Override
  public double error(Snapshot state, int place) {
    double[] u = variables(state);
    return IntStream.of(problem.held()[place])
            .mapToDouble(row -> problem.whole().rows().get(row).breach(u))
            .max()
            .orElse(0)
        / rowScale;
  }

  @Override
  public double[] solution(Snapshot state) {
    return problem.measured(variables(state));
  }

  @Override
  public OptionalDouble errorBound(Snapshot state) {
    return OptionalDouble.empty();
  }

  @Override
  public double scale() {
    return 1;
  }

  @Override
  public boolean agreeOnWrongPoint(Snapshot state, Row row) {
    return false;
  }
}
