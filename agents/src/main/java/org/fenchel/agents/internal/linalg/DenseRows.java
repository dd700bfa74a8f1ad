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
    if (isLong()) {
      return KernelChoice.forWork(dimension).dot(features, start, x, 0, dimension);
    }
    double sum = 0;
    for (int c = 0; c < dimension; c++) {
      sum += features[start + c] * x[c];
    }
    return sum;
  }

  @Override
  public void addTo(int row, double factor, double[] vector) {
    int start = start(row);
    if (isLong()) {
      KernelChoice.forWork(dimension).addScaled(vector, 0, factor, features, start, dimension);
      return;
    }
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

  @Override
  public long entries() {
    return (long) count * dimension;
  }

  @Override
  public void addRows(int from, int to, double[] x, Factor factor, double[] sum) {
    int rest =
        isLong() ? addLongRows(from, to, x, factor, sum) : addShortRows(from, to, x, factor, sum);
    Rows.super.addRows(rest, to, x, factor, sum);
  }

  /**
   * A short loop costs more than its arithmetic, so three rows share one. Returns the first row
   * that is left.
   */
  private int addShortRows(int from, int to, double[] x, Factor factor, double[] sum) {
    int row = from;
    for (; row + 3 <= to; row += 3) {
      int start = start(row);
      double a = 0;
      double b = 0;
      double g = 0;
      for (int c = 0; c < dimension; c++) {
        a += features[start + c] * x[c];
        b += features[start + dimension + c] * x[c];
        g += features[start + 2 * dimension + c] * x[c];
      }
      a = factor.of(row, a);
      b = factor.of(row + 1, b);
      g = factor.of(row + 2, g);
      for (int c = 0; c < dimension; c++) {
        sum[c] =
            sum[c]
                + a * features[start + c]
                + b * features[start + dimension + c]
                + g * features[start + 2 * dimension + c];
      }
    }
    return row;
  }

  /** Four rows that lie far apart make four steady streams, which the processor loads ahead. */
  private int addLongRows(int from, int to, double[] x, Factor factor, double[] sum) {
    int quarter = (to - from) / Kernels.LANES;
    Kernels kernels = KernelChoice.forWork(8L * quarter * dimension);
    double[] four = new double[Kernels.LANES * Kernels.LANES];
    for (int row = from; row < from + quarter; row++) {
      kernels.dots(features, start(row), quarter * dimension, x, 0, dimension, four);
      for (int k = 0; k < Kernels.LANES; k++) {
        four[k] = factor.of(row + k * quarter, four[k]);
      }
      kernels.addRows(sum, features, start(row), quarter * dimension, four);
    }
    return from + Kernels.LANES * quarter;
  }

  @Override
  public void addOuters(int from, int to, double[] weights, double[] matrix) {
    if (isLong()) {
      LargeSymmetric.addOuters(matrix, this, from, to, weights);
    } else {
      Rows.super.addOuters(from, to, weights, matrix);
    }
  }

  private boolean isLong() {
    return dimension >= Kernels.LONG;
  }

  int start(int row) {
    return (first + row) * dimension;
  }
}
