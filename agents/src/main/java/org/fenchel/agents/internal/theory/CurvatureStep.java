package org.fenchel.agents.internal.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.Neighbourhoods;
import org.fenchel.topology.internal.schedule.Schedule;

/** Finds the automatic step of curvature weights by trial. */
public final class CurvatureStep {
  /** The step on networks too large to try out. */
  private static final double USUAL_STEP = 1.8;

  private static final double[] CANDIDATES = {1, 1.2, 1.4, 1.6, 1.7, USUAL_STEP, 1.9};
  private static final int TRIAL_ROUNDS = 2000;
  private static final double TRIAL_BUDGET = 5e6;

  private CurvatureStep() {}

  /**
   * The step with which plain averaging over this schedule agrees soonest. Overshooting speeds up a
   * sparse network, but on a small dense one it only makes neighbours trade places.
   */
  public static double of(Schedule schedule, UniformRandomProvider random) {
    int agents = schedule.agents();
    if ((double) TRIAL_ROUNDS * (agents + schedule.links(0).size()) > TRIAL_BUDGET) {
      return USUAL_STEP;
    }
    double[] start = random.doubles(agents).toArray();
    double mean = Arrays.stream(start).average().orElseThrow();
    List<double[]> trials =
        Stream.generate(() -> Arrays.stream(start).map(value -> value - mean).toArray())
            .limit(CANDIDATES.length)
            .toList();
    Neighbourhoods neighbourhoods = new Neighbourhoods(schedule);
    int best = 0;
    for (int round = 0; round < TRIAL_ROUNDS && Vectors.norm(trials.get(best)) > 1e-9; round++) {
      Adjacency links = neighbourhoods.at(round);
      IntStream.range(0, CANDIDATES.length)
          .forEach(k -> average(trials.get(k), links, CANDIDATES[k]));
      best =
          IntStream.range(0, CANDIDATES.length)
              .boxed()
              .min(Comparator.comparingDouble(k -> Vectors.norm(trials.get(k))))
              .orElseThrow();
    }
    return CANDIDATES[best];
  }

  private static void average(double[] values, Adjacency links, double step) {
    double[] before = values.clone();
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < links.outDegree(i); k++) {
        int j = links.receiver(i, k);
        values[i] -= step * (before[i] - before[j]) / (links.outDegree(i) + links.outDegree(j));
      }
    }
  }
}
