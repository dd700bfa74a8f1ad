package org.fenchel.simulator.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.Rows;
import org.fenchel.simulator.internal.text.Limits;

/** Data rows ordered by owner, and how many each agent holds. */
public record Shares(Rows rows, int[] rowsPerAgent) {
  /**
   * Gives each row to its owner, in order, and appends the intercept if asked. Owner −1 drops a
   * row.
   */
  static Shares deal(Rows rows, int[] owners, int agents, boolean intercept) {
    int[] counts = new int[agents];
    Arrays.stream(owners).filter(owner -> owner >= 0).forEach(owner -> counts[owner]++);
    int kept = Arrays.stream(counts).sum();
    int[] next = new int[agents];
    for (int agent = 1; agent < agents; agent++) {
      next[agent] = next[agent - 1] + counts[agent - 1];
    }
    int dimension = rows.dimension() + (intercept ? 1 : 0);
    Limits.requireCells(rows.count(), dimension, "the data");
    double[] features = new double[kept * dimension];
    double[] targets = new double[kept];
    for (int row = 0; row < rows.count(); row++) {
      if (owners[row] < 0) {
        continue;
      }
      int place = next[owners[row]]++;
      for (int c = 0; c < dimension; c++) {
        features[place * dimension + c] = c < rows.dimension() ? rows.feature(row, c) : 1;
      }
      targets[place] = rows.target(row);
    }
    return new Shares(new Rows(features, targets, dimension), counts);
  }

  List<Loss> losses(BiFunction<Integer, Rows, Loss> loss) {
    List<Loss> losses = new ArrayList<>(rowsPerAgent.length);
    int first = 0;
    for (int count : rowsPerAgent) {
      losses.add(loss.apply(losses.size(), rows.slice(first, count)));
      first += count;
    }
    return losses;
  }
}
