package org.fenchel.agents.internal.problem;

import org.fenchel.agents.internal.linalg.Sum;

/** A penalty summed over data rows. */
public record RowLoss(Rows rows, Penalty penalty) implements Loss {
  @Override
  public int dimension() {
    return rows.dimension();
  }

  @Override
  public double value(double[] x) {
    Sum sum = new Sum();
    for (int row = 0; row < rows.count(); row++) {
      sum.add(penalty.value(rows.dot(row, x), rows.target(row)));
    }
    return sum.value();
  }

  @Override
  public void addGradient(double[] x, double[] gradient) {
    for (int row = 0; row < rows.count(); row++) {
      rows.addTo(row, penalty.slope(rows.dot(row, x), rows.target(row)), gradient);
    }
  }

  @Override
  public void addDerivatives(double[] x, double[] gradient, double[] hessian) {
    for (int row = 0; row < rows.count(); row++) {
      double z = rows.dot(row, x);
      double slope = penalty.slope(z, rows.target(row));
      rows.addTo(row, slope, gradient);
      rows.addOuterTo(row, penalty.curvature(z, rows.target(row), slope), hessian);
    }
  }

  @Override
  public double reach(double[] step) {
    double farthest = 0;
    for (int row = 0; row < rows.count(); row++) {
      farthest = Math.max(farthest, Math.abs(rows.dot(row, step)));
    }
    return farthest * penalty.volatility();
  }

  @Override
  public double work() {
    return rows.count() * (20.0 + (double) dimension() * dimension());
  }
}
