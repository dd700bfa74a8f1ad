package org.fenchel.agents.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Constraint;
import org.fenchel.agents.internal.problem.LocalObjective;

/** Questions about the intersection of constraints. */
public final class Feasibility {
  private static final double THINNEST_INTERIOR = 1e-6;

  private Feasibility() {}

  /** The nearest point of the intersection; empty if there is none, or if the sets merely touch. */
  public static Optional<double[]> project(double[] point, List<Constraint> constraints) {
    double[] x = point.clone();
    try {
      if (!constraints.isEmpty()) {
        LocalSolver.of(LocalObjective.distance(x.length, constraints)).maximize(point, x);
      }
      double slack = 1e-9 * (Vectors.norm(x) + Vectors.norm(point));
      return constraints.stream().allMatch(constraint -> constraint.depth(x) >= -slack - 1e-15)
          ? Optional.of(x)
          : Optional.empty();
    } catch (SolverException apart) {
      return Optional.empty();
    }
  }

  /** The indexes of a few constraints that have no common point; empty if all of them have one. */
  public static List<Integer> conflict(int dimension, List<Constraint> constraints) {
    Predicate<List<Integer>> apart =
        some ->
            project(new double[dimension], some.stream().map(constraints::get).toList()).isEmpty();
    List<Integer> suspects = IntStream.range(0, constraints.size()).boxed().toList();
    if (!apart.test(suspects)) {
      return List.of();
    }
    // Leave out ever smaller runs, as long as the conflict remains.
    for (int run = suspects.size() / 2; run > 0; run /= 2) {
      for (int first = 0; first < suspects.size(); ) {
        List<Integer> rest = new ArrayList<>(suspects);
        rest.subList(first, Math.min(rest.size(), first + run)).clear();
        if (apart.test(rest)) {
          suspects = rest;
        } else {
          first += run;
        }
      }
    }
    return suspects;
  }

  /** A point well inside all constraints, if they have an interior. */
  public static Optional<double[]> interiorPoint(int dimension, List<Constraint> constraints) {
    return DoubleStream.iterate(1, margin -> margin > THINNEST_INTERIOR, margin -> margin / 2)
        .mapToObj(
            margin ->
                constraints.stream()
                    .flatMap(constraint -> constraint.shrunk(margin).stream())
                    .toList())
        .filter(inner -> inner.size() == constraints.size())
        .flatMap(inner -> project(new double[dimension], inner).stream())
        .findFirst();
  }
}
