package org.fenchel.simulator.internal.setup;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.fenchel.agents.internal.problem.Rows;
import org.fenchel.simulator.internal.scenario.DataSpec;

/** Chooses an owner for each data row. */
final class Partitions {
  private Partitions() {}

  static int[] owners(DataSpec.FromFile data, Rows rows, int agents, UniformRandomProvider random) {
    return switch (data.partition()) {
      case CONTIGUOUS -> contiguous(rows.count(), agents);
      case SHUFFLED -> ArraySampler.shuffle(random, contiguous(rows.count(), agents));
    };
  }

  /** Equal runs; the first {@code rows % agents} agents get one row more. */
  private static int[] contiguous(int rows, int agents) {
    int each = rows / agents;
    int inLongerRuns = (rows % agents) * (each + 1);
    return IntStream.range(0, rows)
        .map(
            row ->
                row < inLongerRuns ? row / (each + 1) : rows % agents + (row - inLongerRuns) / each)
        .toArray();
  }
}
