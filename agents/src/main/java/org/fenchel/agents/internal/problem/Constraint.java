package org.fenchel.agents.internal.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.SmoothFunction;
import org.fenchel.agents.internal.linalg.Vectors;

/** A closed convex set that x must lie in. */
public sealed interface Constraint {
  /** The distance from x to the edge: positive inside, and otherwise 0 or negative. */
  double depth(double[] x);

  /** The points at least {@code margin} deep, unless there are plainly none or they are unknown. */
  Optional<Constraint> shrunk(double margin);

  /** lower ≤ x ≤ upper. A bound may be infinite. */
  record Box(double[] lower, double[] upper) implements Constraint {
    @Override
    public double depth(double[] x) {
      return IntStream.range(0, x.length)
          .mapToDouble(c -> Math.min(x[c] - lower[c], upper[c] - x[c]))
          .min()
          .orElseThrow();
    }

    @Override
    public Optional<Constraint> shrunk(double margin) {
      boolean room =
          IntStream.range(0, lower.length).allMatch(c -> upper[c] - lower[c] >= 2 * margin);
      return room
          ? Optional.of(
              new Box(
                  Arrays.stream(lower).map(bound -> bound + margin).toArray(),
                  Arrays.stream(upper).map(bound -> bound - margin).toArray()))
          : Optional.empty();
    }
  }

  /** ‖x − center‖ ≤ radius, which is above 0. */
  record Ball(double[] center, double radius) implements Constraint {
    @Override
    public double depth(double[] x) {
      return radius - Vectors.distance(x, center);
    }

    @Override
    public Optional<Constraint> shrunk(double margin) {
      return radius > margin ? Optional.of(new Ball(center, radius - margin)) : Optional.empty();
    }
  }

  /** normalᵀx ≤ offset. */
  record Halfspace(double[] normal, double offset) implements Constraint {
    @Override
    public double depth(double[] x) {
      return (offset - Vectors.dot(normal, x)) / Vectors.norm(normal);
    }

    @Override
    public Optional<Constraint> shrunk(double margin) {
      return Optional.of(new Halfspace(normal, offset - margin * Vectors.norm(normal)));
    }
  }

  /** normalᵀx = offset. */
  record Hyperplane(double[] normal, double offset) implements Constraint {
    @Override
    public double depth(double[] x) {
      return -Math.abs(offset - Vectors.dot(normal, x)) / Vectors.norm(normal);
    }

    @Override
    public Optional<Constraint> shrunk(double margin) {
      return Optional.empty();
    }
  }

  /** A user's own g(x) ≤ 0. Its depth is right in sign, and in size only near the edge. */
  record Supplied(SmoothFunction function) implements Constraint {
    @Override
    public double depth(double[] x) {
      return -function.value(x) / Math.max(Double.MIN_NORMAL, Vectors.norm(function.gradient(x)));
    }

    @Override
    public Optional<Constraint> shrunk(double margin) {
      return Optional.empty();
    }
  }
}
