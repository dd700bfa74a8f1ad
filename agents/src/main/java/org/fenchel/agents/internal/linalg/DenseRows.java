package org.fenchel.agents.internal.linalg;

import java.util.Arrays;

/** The {@code count} rows from {@code first} on, in a matrix that is stored row by row. */
public record DenseRows(double[] features, double[] targets, int dimension, int first, int count)
    implements Rows {
  public DenseRows(double[] features, double[] targets, int dimension) {
    this(features, targets, dimension, 0, targets.length);
  }

  /** The single row (a, y). */
  public static DenseRows of(double[] features, double target) {
    return new DenseRows(features, new double[] {target}, features.length);
  }

  @Override
  public double target(int row) {
    return targets[first + row];
  }

  public double feature(int row, int column) {
    return features[start(row) + column];
  }

  @Override
  public double dot(int row, double[] x) {
    int start = start(row);
    double sum = 0;
    for (int c = 0; c < dimension; c++) {
      sum += features[start + c] * x[c];
    }
    return sum;
  }

  @Override
  public void addTo(int row, double factor, double[] vector) {
    int start = start(row);
    for (int c = 0; c < dimension; c++) {
      vector[c] += factor * features[start + c];
    }
  }

  @Override
  public void addOuterTo(int row, double factor, double[] matrix) {
    PackedSymmetric.addOuter(matrix, dimension, factor, features, start(row));
  }

  @Override
  public void visit(int row, Visitor visitor) {
    for (int c = 0; c < dimension; c++) {
      visitor.visit(c, feature(row, c));
    }
  }

  @Override
  public double sum(int row, Term term) {
    double sum = 0;
    for (int c = 0; c < dimension; c++) {
      sum += term.of(c, feature(row, c));
    }
    return sum;
  }

  @Override
  public Rows slice(int from, int length) {
    return new DenseRows(features, targets, dimension, first + from, length);
  }

  @Override
  public Rows select(int[] order, boolean intercept) {
    int width = dimension + (intercept ? 1 : 0);
    double[] chosen = new double[order.length * width];
    Arrays.fill(chosen, 1);
    double[] chosenTargets = new double[order.length];
    for (int place = 0; place < order.length; place++) {
      System.arraycopy(features, start(order[place]), chosen, place * width, dimension);
      chosenTargets[place] = target(order[place]);
    }
    return new DenseRows(chosen, chosenTargets, width);
  }

  @Override
  public boolean precedes(Rows next) {
    return next instanceof DenseRows other
        && other.features == features
        && other.first == first + count;
  }

  private int start(int row) {
    return (first + row) * dimension;
  }
}
