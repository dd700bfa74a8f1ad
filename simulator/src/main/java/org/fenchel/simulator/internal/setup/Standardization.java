package org.fenchel.simulator.internal.setup;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseRows;

/**
 * What gives each feature zero mean and unit population deviation. A constant feature becomes 0.
 */
public record Standardization(double[] means, double[] deviations) {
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
          range == 0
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

  /** Changes the rows in place. */
  void apply(DenseRows rows) {
    for (int row = 0; row < rows.count(); row++) {
      for (int c = 0; c < means.length; c++) {
        rows.features()[row * rows.dimension() + c] =
            deviations[c] == 0 ? 0 : (rows.feature(row, c) - means[c]) / deviations[c];
      }
    }
  }
}
