package org.fenchel.simulator.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.simulator.internal.diagnostics.Limits;

/** Data rows ordered by owner, and how many each agent holds. */
public record PartitionedRows(Rows rows, int[] rowsPerAgent) {
  /**
   * Gives each row to its owner, in order, and appends the intercept if asked. Owner −1 drops a
   * row.
   */
  static PartitionedRows byOwner(Rows rows, int[] owners, int agents, boolean intercept) {
    int[] counts = new int[agents];
    Arrays.stream(owners).filter(owner -> owner >= 0).forEach(owner -> counts[owner]++);
    int kept = Arrays.stream(counts).sum();
    int[] next = new int[agents];
    for (int agent = 1; agent < agents; agent++) {
      next[agent] = next[agent - 1] + counts[agent - 1];
    }
    if (rows instanceof DenseRows) {
      Limits.requireCells(rows.count(), rows.dimension() + (intercept ? 1 : 0), "the data");
    }
    int[] order = new int[kept];
    for (int row = 0; row < rows.count(); row++) {
      if (owners[row] >= 0) {
        order[next[owners[row]]++] = row;
      }
    }
    return new PartitionedRows(rows.select(order, intercept), counts);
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
