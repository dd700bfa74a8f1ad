package org.fenchel.agents.internal.algorithm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Spectrum;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/** The δ of (10) for the paper's weights. Steps below 2/δ are proven to converge. */
public final class StepRange {
  /** Operations that exact eigenvalues may take. Past it, a bound from the degrees stands in. */
  private static final double EIGENVALUE_BUDGET = 2e8;

  private StepRange() {}

  public static double delta(PaperWeights weights, Schedule schedule, double[] lipschitz) {
    if (weights == PaperWeights.METROPOLIS) {
      return 2;
    }
    double largest = Arrays.stream(lipschitz).max().orElseThrow();
    List<LinkSet> sets =
        schedule.period().isPresent()
            ? IntStream.range(0, schedule.period().getAsInt()).mapToObj(schedule::links).toList()
            // Both terms of Example 1 only grow with more links.
            : schedule.allLinks().stream().toList();
    if (sets.isEmpty()) {
      return largest * lipschitz.length;
    }
    double work =
        sets.stream()
            .mapToDouble(set -> Math.pow(Math.min(2.0 * set.size(), set.agents()), 3))
            .sum();
    double eigenvalue = 0;
    double load = 0;
    int[] degrees = new int[lipschitz.length];
    for (LinkSet set : sets) {
      countEnds(set, degrees, 1);
      int degreeSum = 0;
      for (int link = 0; link < set.size(); link++) {
        int i = set.from(link);
        int j = set.to(link);
        load = Math.max(load, Math.max(degrees[i] * lipschitz[i], degrees[j] * lipschitz[j]));
        degreeSum = Math.max(degreeSum, degrees[i] + degrees[j]);
      }
      countEnds(set, degrees, -1);
      double bound = Math.min(degreeSum, set.agents());
      if (bound > eigenvalue) {
        eigenvalue =
            Math.max(
                eigenvalue,
                work <= EIGENVALUE_BUDGET
                    ? Math.min(bound, Spectrum.largestOfLaplacian(set))
                    : bound);
      }
    }
    return Math.min(largest * eigenvalue, 2 * load);
  }

  private static void countEnds(LinkSet set, int[] degrees, int change) {
    for (int link = 0; link < set.size(); link++) {
      degrees[set.from(link)] += change;
      degrees[set.to(link)] += change;
    }
  }
}
