package org.fenchel.agents.internal.theory;

import java.util.Arrays;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The extremes of the graphs that whole windows add up to.
 *
 * @param degree ϖ of Lemma 2, or an upper bound
 * @param connectivity λ of Theorem 1, the least algebraic connectivity
 * @param exact false if the connectivity is only the bound that holds for every connected graph
 */
public record WindowFacts(int degree, double connectivity, boolean exact) {
  static WindowFacts of(Schedule schedule) {
    int agents = schedule.agents();
    int window = schedule.window();
    int count = schedule.distinctWindows().orElse(Integer.MAX_VALUE);
    if (count * (Math.pow(agents, 3) + 100.0 * window) > LinkFacts.EIGENVALUE_BUDGET
        || (long) count * window > Integer.MAX_VALUE) {
      // No connected graph is worse than a path (Fiedler, 1973).
      double ofPath = 4 * Math.pow(Math.sin(Math.PI / (2.0 * agents)), 2);
      return new WindowFacts(
          schedule.allLinks().map(WindowFacts::largestDegree).orElse(agents - 1), ofPath, false);
    }
    int degree = 0;
    double connectivity = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      LinkSet union = schedule.union(k * window, window);
      degree = Math.max(degree, largestDegree(union));
      connectivity = Math.min(connectivity, Laplacian.eigenvalues(union)[1]);
    }
    return new WindowFacts(degree, connectivity, true);
  }

  private static int largestDegree(LinkSet links) {
    int[] degrees = new int[links.agents()];
    LinkFacts.countEnds(links, degrees, 1);
    return Arrays.stream(degrees).max().orElseThrow();
  }
}
