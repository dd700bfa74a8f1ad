package org.fenchel.agents.internal.problem;

import org.fenchel.agents.internal.linalg.Triangle;

/**
 * Data rows (a, y): a run of {@code count} rows from {@code first} on, within arrays that all
 * agents share and nobody changes.
 */
public record Rows(double[] features, double[] targets, int dimension, int first, int count) {
  public Rows(double[] features, double[] targets, int dimension) {
    this(features, targets, dimension, 0, targets.length);
  }

  public Rows slice(int from, int length) {
    return new Rows(features, targets, dimension, first + from, length);
  }

  public double target(int row) {
    return targets[first + row];
  }

  public double feature(int row, int column) {
    return features[start(row) + column];
  }

  public double dot(int row, double[] x) {
    int start = start(row);
    double sum = 0;
    for (int c = 0; c < dimension; c++) {
      sum += features[start + c] * x[c];
    }
    return sum;
  }

  /** Adds {@code factor} · a to {@code vector}. */
  public void addTo(int row, double factor, double[] vector) {
    int start = start(row);
    for (int c = 0; c < dimension; c++) {
      vector[c] += factor * features[start + c];
    }
  }

  /** Adds {@code factor} · a aᵀ to a {@link Triangle}. */
  public void addOuterTo(int row, double factor, double[] matrix) {
    Triangle.addOuter(matrix, dimension, factor, features, start(row));
  }

  private int start(int row) {
    return (first + row) * dimension;
  }
}
