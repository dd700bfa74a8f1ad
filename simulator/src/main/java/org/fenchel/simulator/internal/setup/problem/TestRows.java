package org.fenchel.simulator.internal.setup.problem;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.SoftmaxLoss;
import org.fenchel.agents.internal.problem.Target;

/** Test rows that are at hand. */
public record TestRows(Rows rows, Target target, Loss total) implements TestSet {
  public TestRows(Rows rows, LossType type) {
    this(
        rows,
        type.target(),
        (type.target() == Target.CLASS
                ? new LossType.Softmax(type.vectors(), SoftmaxLoss.Centring.NONE)
                : type)
            .of(0, rows));
  }

  /** Draws a share of each class, and leaves it at least one row. */
  static int[] draw(Rows all, Target target, double share, UniformRandomProvider random) {
    return IntStream.range(0, all.count())
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> target.isClass() ? all.target(row) : 0, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMapToInt(members -> draw(members.size(), share, random).map(members::get))
        .sorted()
        .toArray();
  }

  /** The places that are drawn among so many rows of one class. */
  public static IntStream draw(int members, double share, UniformRandomProvider random) {
    return IntStream.of(ArraySampler.shuffle(random, IntStream.range(0, members).toArray()))
        .limit(Math.min(members - 1, Math.round(share * members)));
  }

  @Override
  public double[] totals(int which, List<double[]> models) {
    return models.stream().mapToDouble(x -> total(which, x)).toArray();
  }

  private double total(int which, double[] x) {
    if (which != FIT) {
      return which == ROWS ? rows.count() : total.value(x);
    }
    double[] predictions = predictions(x);
    return IntStream.range(0, rows.count())
        .mapToDouble(
            row ->
                target.isClass()
                    ? (predictions[row] == rows.target(row) ? 1 : 0)
                    : Math.pow(predictions[row] - rows.target(row), 2))
        .sum();
  }

  private double[] predictions(double[] x) {
    double[][] vectors = SoftmaxLoss.split(x, rows.dimension());
    return IntStream.range(0, rows.count())
        .mapToDouble(row -> target.predict(SoftmaxLoss.scores(rows, row, vectors)))
        .toArray();
  }

  @Override
  public Map<String, Number> scores(double[] x) {
    Map<String, Number> scores = TestSet.super.scores(x);
    double[][] vectors = SoftmaxLoss.split(x, rows.dimension());
    if (target.isClass() && vectors.length <= 2) {
      scores.put("auc", auc(vectors));
    }
    return scores;
  }

  /** The chance that a row of the second class scores above one of the first. A tie counts half. */
  private double auc(double[][] vectors) {
    Map<Double, long[]> byScore = new TreeMap<>();
    for (int row = 0; row < rows.count(); row++) {
      double[] scores = SoftmaxLoss.scores(rows, row, vectors);
      // Adding 0 makes −0 and 0 one key.
      byScore
          .computeIfAbsent(
              (scores.length == 1 ? scores[0] : scores[1] - scores[0]) + 0.0, any -> new long[2])[
          Target.place(rows.target(row))]++;
    }
    double wins = 0;
    long below = 0;
    for (long[] counts : byScore.values()) {
      wins += counts[1] * (below + counts[0] / 2.0);
      below += counts[0];
    }
    return wins / below / (rows.count() - below);
  }
}
