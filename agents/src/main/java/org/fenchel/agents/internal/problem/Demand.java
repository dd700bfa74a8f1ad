package org.fenchel.agents.internal.problem;

import java.util.stream.IntStream;

/**
 * The total of an allocation from each of some rounds on, of which the first is 0. Each agent adds
 * an equal part of a change to its w.
 */
public record Demand(int[] rounds, double[][] totals, int agents) implements Timeline {
  public double[] totalAt(int round) {
    return totals[SortedRounds.countUpTo(rounds, round) - 1];
  }

  @Override
  public int nextChange(int round) {
    return SortedRounds.next(rounds, 0, round);
  }

  @Override
  public int lastChange(int round) {
    return SortedRounds.last(rounds, 0, round);
  }

  @Override
  public double[] firstWAt(double[] first, int round) {
    double[] total = totalAt(round);
    return IntStream.range(0, first.length)
        .mapToDouble(c -> first[c] + (total[c] - totals[0][c]) / agents)
        .toArray();
  }

  @Override
  public IntStream tellingRounds() {
    return IntStream.of(0);
  }
}
