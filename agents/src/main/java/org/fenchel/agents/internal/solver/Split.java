package org.fenchel.agents.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Constraint;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.RowLoss;

/**
 * An objective taken apart into a smooth loss and its kinks: first one for each hinge row, then one
 * for each coordinate under l1, then those of each constraint.
 */
record Split(Loss smooth, List<Kink> hinges, List<Kink> l1, List<List<Kink>> constraints) {
  private static final double FREE = Double.POSITIVE_INFINITY;

  static Split of(LocalObjective objective) {
    int dimension = objective.dimension();
    List<Kink> hinges = List.of();
    if (objective.loss() instanceof RowLoss loss && !loss.isSmooth()) {
      Rows rows = loss.rows();
      hinges =
          IntStream.range(0, rows.count())
              .<Kink>mapToObj(
                  row ->
                      new Kink.Plane(
                          rows,
                          row,
                          Math.min(0, -rows.target(row)),
                          Math.max(0, -rows.target(row))))
              .toList();
    }
    List<Kink> l1 =
        IntStream.range(0, objective.l1() > 0 ? dimension : 0)
            .<Kink>mapToObj(c -> new Kink.Axis(c, 0, -objective.l1(), objective.l1()))
            .toList();
    return new Split(
        objective.loss().isSmooth() ? objective.loss() : Loss.none(dimension),
        hinges,
        l1,
        objective.constraints().stream().map(Split::kinksOf).toList());
  }

  private static List<Kink> kinksOf(Constraint constraint) {
    if (constraint instanceof Constraint.Ball ball) {
      return List.of(new Kink.Sphere(ball.center(), ball.radius()));
    }
    if (constraint instanceof Constraint.Halfspace half) {
      return List.of(plane(half.normal(), half.offset(), 0));
    }
    if (constraint instanceof Constraint.Hyperplane flat) {
      return List.of(plane(flat.normal(), flat.offset(), -FREE));
    }
    if (constraint instanceof Constraint.Supplied own) {
      return List.of(new Curve(own.function()));
    }
    Constraint.Box box = (Constraint.Box) constraint;
    List<Kink> sides = new ArrayList<>();
    for (int c = 0; c < box.lower().length; c++) {
      if (Double.isFinite(box.lower()[c])) {
        sides.add(new Kink.Axis(c, box.lower()[c], -FREE, 0));
      }
      if (Double.isFinite(box.upper()[c])) {
        sides.add(new Kink.Axis(c, box.upper()[c], 0, FREE));
      }
    }
    return sides;
  }

  private static Kink plane(double[] normal, double offset, double least) {
    return new Kink.Plane(DenseRows.of(normal, offset), 0, least, FREE);
  }

  Kink[] kinks() {
    return Stream.concat(Stream.of(hinges, l1), constraints.stream())
        .flatMap(List::stream)
        .toArray(Kink[]::new);
  }
}
