package org.fenchel.agents.internal.linalg;

import java.util.Arrays;

/** A Hessian that stores every entry, and is then overwritten by its factors. */
public record DenseHessian(int order, double[] triangle) implements Hessian {
  public DenseHessian(int order) {
    this(order, new double[Triangle.length(order)]);
  }

  @Override
  public void reset(double diagonal) {
    Arrays.fill(triangle, 0);
    Triangle.addToDiagonal(triangle, order, diagonal);
  }

  @Override
  public void addToDiagonal(int c, double addend) {
    triangle[Triangle.diagonal(c)] += addend;
  }

  @Override
  public void addOuter(Rows rows, int row, double factor) {
    rows.addOuterTo(row, factor, triangle);
  }

  @Override
  public void copyDiagonal(double[] diagonal) {
    for (int c = 0, at = 0; c < order; c++, at += c + 1) {
      diagonal[c] = triangle[at];
    }
  }

  @Override
  public boolean factor() {
    return Triangle.factor(triangle, order);
  }

  @Override
  public void solve(double[] b) {
    Triangle.solve(triangle, b);
  }
}
