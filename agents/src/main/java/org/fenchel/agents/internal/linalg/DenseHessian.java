package org.fenchel.agents.internal.linalg;

import java.util.Arrays;

/** A Hessian that stores every entry, and is then overwritten by its factors. */
public record DenseHessian(int order, double[] packed) implements Hessian {
  public DenseHessian(int order) {
    this(order, new double[PackedSymmetric.length(order)]);
  }

  @Override
  public void reset(double diagonal) {
    Arrays.fill(packed, 0);
    PackedSymmetric.addToDiagonal(packed, order, diagonal);
  }

  @Override
  public void addToDiagonal(int c, double addend) {
    packed[PackedSymmetric.diagonal(c)] += addend;
  }

  @Override
  public void addOuter(Rows rows, int row, double factor) {
    rows.addOuterTo(row, factor, packed);
  }

  @Override
  public void copyDiagonal(double[] diagonal) {
    for (int c = 0, at = 0; c < order; c++, at += c + 1) {
      diagonal[c] = packed[at];
    }
  }

  @Override
  public boolean factor() {
    return PackedSymmetric.factor(packed, order);
  }

  @Override
  public void solve(double[] b) {
    PackedSymmetric.solve(packed, b);
  }

  @Override
  public double[] multiply(double[] x) {
    double[] product = new double[order];
    PackedSymmetric.addProduct(packed, x, product);
    return product;
  }

  @Override
  public void addOuters(Rows rows, double[] weights) {
    rows.addOuters(weights, packed);
  }
}
