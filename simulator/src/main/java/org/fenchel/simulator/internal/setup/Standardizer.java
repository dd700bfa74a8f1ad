package org.fenchel.simulator.internal.setup;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.simulator.internal.text.Limits;

/** Gives each feature zero mean and unit population deviation. A constant feature becomes 0. */
final class Standardizer {
  private Standardizer() {}

  /** A copy in which the first {@code features} columns are changed. */
  static Rows apply(Rows given, int features) {
    Limits.requireCells(given.count(), given.dimension(), "the standardized data");
    DenseRows rows = given.dense();
    for (int c = 0; c < features; c++) {
      int column = c;
      double[] values =
          IntStream.range(0, rows.count()).mapToDouble(row -> rows.feature(row, column)).toArray();
      DoubleSummaryStatistics summary = Arrays.stream(values).summaryStatistics();
      double mean = summary.getAverage();
      double range = summary.getMax() - summary.getMin();
      double deviation =
          range
              * Math.sqrt(
                  Arrays.stream(values)
                      .map(value -> (value - mean) / range)
                      .map(share -> share * share)
                      .average()
                      .orElseThrow());
      for (int row = 0; row < values.length; row++) {
        rows.features()[row * rows.dimension() + c] =
            range == 0 ? 0 : (values[row] - mean) / deviation;
      }
    }
    return rows;
  }
}
