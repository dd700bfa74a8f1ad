package org.fenchel.agents.internal.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The extremes of single rounds: exact where the schedule repeats and is small, else upper bounds.
 *
 * @param load the largest deg_i · L_i
 * @param eigenvalue the largest eigenvalue of any round's Laplacian
 */
record LinkFacts(double load, double eigenvalue) {
  /** Operations that exact eigenvalues may take. */
  static final double EIGENVALUE_BUDGET = 2e9;

  static LinkFacts of(Schedule schedule, double[] lipschitz, boolean exactEigenvalue) {
    List<LinkSet> sets =
        schedule.period().isPresent()
            ? IntStream.range(0, schedule.period().getAsInt()).mapToObj(schedule::links).toList()
            // Both facts only grow with more links.
            : schedule.allLinks().stream().toList();
    if (sets.isEmpty()) {
      return new LinkFacts(Vectors.largest(lipschitz) * (lipschitz.length - 1), lipschitz.length);
    }
    boolean exact =
        exactEigenvalue
            && sets.stream()
                    .mapToDouble(set -> Math.pow(Math.min(2.0 * set.size(), set.agents()), 3))
                    .sum()
                <= EIGENVALUE_BUDGET;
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
            Math.max(eigenvalue, exact ? Math.min(bound, Laplacian.largestEigenvalue(set)) : bound);
      }
    }
    return new LinkFacts(load, eigenvalue);
  }

  static void countEnds(LinkSet set, int[] degrees, int change) {
    for (int link = 0; link < set.size(); link++) {
      degrees[set.from(link)] += change;
      degrees[set.to(link)] += change;
    }
  }
}
