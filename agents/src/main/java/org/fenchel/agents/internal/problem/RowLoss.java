package org.fenchel.agents.internal.problem;

import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.Spectrum;

/** A penalty summed over data rows. */
public record RowLoss(Rows rows, ScalarLoss scalarLoss) implements Loss {
  @Override
  public int dimension() {
    return rows.dimension();
  }

  @Override
  public double value(double[] x) {
    return scalarLoss.total(rows, x);
  }

  @Override
  public void addGradient(double[] x, double[] gradient) {
    for (int row = 0; row < rows.count(); row++) {
      rows.addTo(row, scalarLoss.slope(rows.dot(row, x), rows.target(row)), gradient);
    }
  }

  @Override
  public void addDerivatives(double[] x, double[] gradient, Hessian hessian) {
    for (int row = 0; row < rows.count(); row++) {
      double z = rows.dot(row, x);
      double slope = scalarLoss.slope(z, rows.target(row));
      rows.addTo(row, slope, gradient);
      hessian.addOuter(rows, row, scalarLoss.curvature(z, rows.target(row), slope));
    }
  }

  @Override
  public double reach(double[] step) {
    double farthest = 0;
    for (int row = 0; row < rows.count(); row++) {
      double move = Math.abs(rows.dot(row, step));
      farthest = move > farthest ? move : farthest;
    }
    return farthest * scalarLoss.volatility();
  }

  @Override
  public boolean isSmooth() {
    return !(scalarLoss instanceof ScalarLoss.Hinge);
  }

  @Override
  public boolean isQuadratic() {
    return scalarLoss instanceof ScalarLoss.Squares;
  }

  @Override
  public double convexity() {
    if (!isQuadratic() || rows.count() < dimension()) {
      return 0;
    }
    return Math.max(0, Spectrum.smallest(rows.columnProducts(), dimension()));
  }

  @Override
  public double smoothness() {
    return scalarLoss.peakCurvature() * Spectrum.largestOfProducts(rows);
  }

  @Override
  public double boundOnBall(double[] center, double radius) {
    return IntStream.range(0, rows.count())
        .mapToDouble(
            row -> {
              double z = rows.dot(row, center);
              double swing = radius * Math.sqrt(rows.squaredNorm(row));
              return Math.max(
                  scalarLoss.value(z - swing, rows.target(row)),
                  scalarLoss.value(z + swing, rows.target(row)));
            })
        .sum();
  }

  @Override
  public double magnitude(double[] x) {
    return IntStream.range(0, rows.count())
        .mapToDouble(
            row -> {
              double z = rows.dot(row, x);
              // Rounding may put a row on either side of a hinge.
              double slope =
                  isSmooth()
                      ? Math.abs(scalarLoss.slope(z, rows.target(row)))
                      : z * rows.target(row) < 1 + 1e-9 ? 1 : 0;
              return scalarLoss.value(z, rows.target(row))
                  + slope * rows.sum(row, (c, feature) -> Math.abs(feature * x[c]));
            })
        .sum();
  }

  @Override
  public double work() {
    int order =
        Hessian.isLowRank(dimension(), rows.count())
            ? Math.min(rows.count(), dimension()) + 10
            : dimension();
    return rows.count() * (20.0 + (double) dimension() * order);
  }
}
