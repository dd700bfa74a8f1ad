package org.fenchel.simulator.internal.setup.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * What gives each feature zero mean and unit population deviation. A feature that is constant, or
 * is so but for rounding, becomes 0.
 */
public record Standardization(double[] means, double[] deviations) {
  /**
   * In units of the last place. A constant that was computed, and saved with 15 digits, varies
   * less.
   */
  private static final int ROUNDING = 64;

  /** Measures the first {@code features} columns. */
  static Standardization of(DenseRows rows, int features) {
    Standardization scales = new Standardization(new double[features], new double[features]);
    for (int c = 0; c < features; c++) {
      int column = c;
      double[] values =
          IntStream.range(0, rows.count()).mapToDouble(row -> rows.feature(row, column)).toArray();
      DoubleSummaryStatistics summary = Arrays.stream(values).summaryStatistics();
      double mean = summary.getAverage();
      double range = summary.getMax() - summary.getMin();
      scales.means[c] = mean;
      // In units of the range, the squares cannot overflow.
      scales.deviations[c] =
          isConstant(values, range)
              ? 0
              : range
                  * Math.sqrt(
                      Arrays.stream(values)
                          .map(value -> (value - mean) / range)
                          .map(share -> share * share)
                          .average()
                          .orElseThrow());
    }
    return scales;
  }

  private static boolean isConstant(double[] values, double range) {
    double last = Math.ulp(Math.abs(values[0]) + range);
    // Whole numbers, such as times in microseconds, are exact as long as a double holds them all.
    return range == 0
        || (range <= ROUNDING * last
            && (last > 1 || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))));
  }

  /** The sums behind {@link #ofSums}: so many for each feature, of v = (value − centre)/scale. */
  private enum Moment {
    SUM,
    SIZES,
    SQUARES,
    /** The values that are farther from the centre than rounding explains. */
    FAR,
    FRACTIONS;

    double in(double[] moments, int feature) {
      return moments[feature * KINDS + ordinal()];
    }
  }

  private static final int KINDS = Moment.values().length;

  public static double[] moments(Rows rows, double[] centres, double[] scales) {
    ExactSums sums = new ExactSums(KINDS * centres.length);
    for (int row = 0; row < rows.count(); row++) {
      double[] values = rows.row(row);
      for (int c = 0; c < values.length; c++) {
        double gap = values[c] - centres[c];
        double share = gap / scales[c];
        boolean far = Math.abs(gap) > ROUNDING / 2.0 * Math.ulp(centres[c]);
        sums.add(
            c * KINDS,
            new double[] {
              share,
              Math.abs(share),
              share * share,
              far ? 1 : 0,
              values[c] == Math.rint(values[c]) ? 0 : 1
            },
            0,
            KINDS);
      }
    }
    return sums.values(0, KINDS * centres.length);
  }

  /**
   * The same from the {@link #moments} of rows that are elsewhere. A least or largest value would
   * be a cell.
   */
  static Standardization ofSums(int features, int rows, BinaryOperator<double[]> moments) {
    double[] means = new double[features];
    double[] scales = new double[features];
    Arrays.fill(scales, 1);
    double[] first = moments.apply(means, scales);
    Arrays.setAll(means, c -> Moment.SUM.in(first, c) / rows);
    double[] second = moments.apply(means, scales);
    Arrays.setAll(means, c -> means[c] + Moment.SUM.in(second, c) / rows);
    // In units of the mean distance, the squares cannot overflow.
    Arrays.setAll(scales, c -> Math.max(Double.MIN_NORMAL, Moment.SIZES.in(second, c) / rows));
    double[] third = moments.apply(means, scales);
    return new Standardization(
        means,
        IntStream.range(0, features)
            .mapToDouble(
                c ->
                    Moment.FAR.in(third, c) == 0
                            && (Math.ulp(means[c]) > 1 || Moment.FRACTIONS.in(third, c) > 0)
                        ? 0
                        : scales[c] * Math.sqrt(Moment.SQUARES.in(third, c) / rows))
            .toArray());
  }

  /** Says which features it turns into 0. */
  void report(List<String> names, Diagnostics diagnostics) {
    List<String> constant =
        IntStream.range(0, deviations.length)
            .filter(feature -> deviations[feature] == 0)
            .mapToObj(names::get)
            .toList();
    if (!constant.isEmpty()) {
      diagnostics.note("standardized to 0, being constant up to rounding: " + Words.list(constant));
    }
  }

  /** Changes the rows in place. */
  void apply(DenseRows rows) {
    for (int row = 0; row < rows.count(); row++) {
      for (int c = 0; c < means.length; c++) {
        rows.features()[row * rows.dimension() + c] =
            deviations[c] == 0 ? 0 : (rows.feature(row, c) - means[c]) / deviations[c];
      }
    }
  }

  /** The weights, and then the intercept, that give the same scores on the rows as they were. */
  double[] undo(double[] weights) {
    double[] own = Arrays.copyOf(weights, means.length + 1);
    for (int c = 0; c < means.length; c++) {
      own[c] = deviations[c] == 0 ? 0 : own[c] / deviations[c];
      own[means.length] -= own[c] * means[c];
    }
    return own;
  }
}
