package org.fenchel.simulator.internal.setup.problem;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.ScalarLoss;
import org.fenchel.agents.internal.problem.SummedLoss;
import org.fenchel.simulator.internal.diagnostics.Words;

/** The agents' losses as a coordinator without rows knows them: by a few facts, and by asking. */
final class WorkerLosses implements SummedLoss.Source {
  private final WorkerRows rows;
  private final Loss blank;
  private final int[] rowCounts;
  private final double[] work;
  private double[] smoothness = {};

  WorkerLosses(WorkerRows rows, int agents, LossType loss, int width) {
    this.rows = rows;
    blank = loss.of(0, new DenseRows(new double[0], new double[0], width));
    rowCounts = new int[agents];
    work = new double[agents];
  }

  /** Learns the facts, and returns each agent's θ under its share of l2. */
  double[] survey(double l2, Intercepts free) {
    double[] convexity = new double[work.length];
    gather(
        worker -> worker.rows().facts(l2, free),
        (facts, k, agent) -> {
          rowCounts[agent] = facts.rowCounts()[k];
          work[agent] = facts.work()[k];
          convexity[agent] = facts.convexity()[k];
        });
    return convexity;
  }

  private interface Entry<T> {
    void take(T answer, int k, int agent);
  }

  private <T> void gather(Function<Workers.Worker, T> question, Entry<T> entry) {
    List<T> answers = rows.ask(question);
    for (int place = 0; place < answers.size(); place++) {
      int[] agents = rows.agents()[place];
      for (int k = 0; k < agents.length; k++) {
        entry.take(answers.get(place), k, agents[k]);
      }
    }
  }

  @Override
  public Loss blank() {
    return blank;
  }

  @Override
  public int rowCount(int agent) {
    return rowCounts[agent];
  }

  @Override
  public double work(int agent) {
    return work[agent];
  }

  @Override
  public synchronized double smoothness(int agent) {
    if (smoothness.length == 0) {
      double[] found = new double[work.length];
      gather(worker -> worker.rows().smoothness(), (own, k, number) -> found[number] = own[k]);
      smoothness = found;
    }
    return smoothness[agent];
  }

  private int[] listed(int[] agents) {
    return agents.length == work.length ? new int[0] : agents;
  }

  @Override
  public double[] sum(int[] agents, SummedLoss.Term term, double[] x, double radius) {
    return rows.sum(worker -> worker.rows().sum(listed(agents), term, x, radius));
  }

  @Override
  public double reach(int[] agents, double[] step) {
    return Collections.max(rows.ask(worker -> worker.rows().reach(listed(agents), step)));
  }

  /** Why sums cannot give the optimum of a loss in so many dimensions. */
  static Optional<String> obstacle(LossType loss, int dimension) {
    return loss.equals(new LossType.BuiltIn(new ScalarLoss.Hinge()))
        ? Optional.of(
            "the optimum of a hinge loss does not follow from sums of gradients and Hessians")
        : Optional.of(
                "the workers' Hessians are summed in at most "
                    + Words.count(SummedLoss.MOST_DIMENSIONS, "dimension")
                    + ", and there are "
                    + Words.whole(dimension))
            .filter(any -> dimension > SummedLoss.MOST_DIMENSIONS);
  }
}
