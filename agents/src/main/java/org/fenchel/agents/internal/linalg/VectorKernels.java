package org.fenchel.agents.internal.linalg;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the JDK's Vector API. Only {@link KernelChoice} loads this class, by name, since
 * the API's module may be missing.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  VectorKernels() {
    if (DoubleVector.SPECIES_PREFERRED.length() < LANES) {
      throw new UnsupportedOperationException("this processor's vectors are too short");
    }
  }

  @Override
  public double dot(double[] a, int i, double[] b, int j, int n) {
    DoubleVector lanes = DoubleVector.zero(FOUR);
    int whole = n & -LANES;
    for (int c = 0; c < whole; c += LANES) {
      lanes = lanes.add(fromArray(FOUR, a, i + c).mul(fromArray(FOUR, b, j + c)));
    }
    // The API's own sum of the lanes leaves their order open.
    double sum = (lanes.lane(0) + lanes.lane(1)) + (lanes.lane(2) + lanes.lane(3));
    for (int c = whole; c < n; c++) {
      sum += a[i + c] * b[j + c];
    }
    return sum;
  }

  @Override
  public void dots(
      double[] rows, int start, int stride, double[] x, int from, int n, double[] products) {
    DoubleVector first = DoubleVector.zero(FOUR);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    int whole = n & -LANES;
    for (int c = 0; c < whole; c += LANES) {
      DoubleVector common = fromArray(FOUR, x, from + c);
      first = first.add(fromArray(FOUR, rows, start + c).mul(common));
      second = second.add(fromArray(FOUR, rows, start + stride + c).mul(common));
      third = third.add(fromArray(FOUR, rows, start + 2 * stride + c).mul(common));
      fourth = fourth.add(fromArray(FOUR, rows, start + 3 * stride + c).mul(common));
    }
    first.intoArray(products, 0);
    second.intoArray(products, LANES);
    third.intoArray(products, 2 * LANES);
    fourth.intoArray(products, 3 * LANES);
    for (int row = 0; row < LANES; row++) {
      int at = row * LANES;
      double sum = (products[at] + products[at + 1]) + (products[at + 2] + products[at + 3]);
      int rest = start + row * stride + whole;
      if (n > whole) {
        sum += rows[rest] * x[from + whole];
      }
      if (n > whole + 1) {
        sum += rows[rest + 1] * x[from + whole + 1];
      }
      if (n > whole + 2) {
        sum += rows[rest + 2] * x[from + whole + 2];
      }
      products[row] = sum;
    }
  }

  @Override
  public void addScaled(double[] y, int j, double factor, double[] a, int i, int n) {
    DoubleVector factors = DoubleVector.broadcast(FOUR, factor);
    int whole = n & -LANES;
    for (int c = 0; c < whole; c += LANES) {
      fromArray(FOUR, y, j + c).add(fromArray(FOUR, a, i + c).mul(factors)).intoArray(y, j + c);
    }
    for (int c = whole; c < n; c++) {
      y[j + c] += factor * a[i + c];
    }
  }

  @Override
  public void addRows(double[] y, double[] rows, int start, int stride, double[] factors) {
    int n = y.length;
    DoubleVector first = DoubleVector.broadcast(FOUR, factors[0]);
    DoubleVector second = DoubleVector.broadcast(FOUR, factors[1]);
    DoubleVector third = DoubleVector.broadcast(FOUR, factors[2]);
    DoubleVector fourth = DoubleVector.broadcast(FOUR, factors[3]);
    int whole = n & -LANES;
    for (int c = 0; c < whole; c += LANES) {
      DoubleVector upper =
          fromArray(FOUR, rows, start + c)
              .mul(first)
              .add(fromArray(FOUR, rows, start + stride + c).mul(second));
      DoubleVector lower =
          fromArray(FOUR, rows, start + 2 * stride + c)
              .mul(third)
              .add(fromArray(FOUR, rows, start + 3 * stride + c).mul(fourth));
      fromArray(FOUR, y, c).add(upper.add(lower)).intoArray(y, c);
    }
    ScalarKernels.addRowsFrom(whole, y, rows, start, stride, factors);
  }

  @Override
  public void tile(double[] panel, int width, int depth, int i, int j, double[] strip) {
    DoubleVector left0 = DoubleVector.zero(FOUR);
    DoubleVector left1 = left0;
    DoubleVector left2 = left0;
    DoubleVector left3 = left0;
    DoubleVector right0 = left0;
    DoubleVector right1 = left0;
    DoubleVector right2 = left0;
    DoubleVector right3 = left0;
    for (int k = 0, at = 0; k < depth; k++, at += width) {
      DoubleVector left = fromArray(FOUR, panel, at + j);
      DoubleVector right = fromArray(FOUR, panel, at + j + LANES);
      DoubleVector entry = DoubleVector.broadcast(FOUR, panel[at + i]);
      left0 = left0.add(left.mul(entry));
      right0 = right0.add(right.mul(entry));
      entry = DoubleVector.broadcast(FOUR, panel[at + i + 1]);
      left1 = left1.add(left.mul(entry));
      right1 = right1.add(right.mul(entry));
      entry = DoubleVector.broadcast(FOUR, panel[at + i + 2]);
      left2 = left2.add(left.mul(entry));
      right2 = right2.add(right.mul(entry));
      entry = DoubleVector.broadcast(FOUR, panel[at + i + 3]);
      left3 = left3.add(left.mul(entry));
      right3 = right3.add(right.mul(entry));
    }
    left0.intoArray(strip, j);
    right0.intoArray(strip, j + LANES);
    left1.intoArray(strip, width + j);
    right1.intoArray(strip, width + j + LANES);
    left2.intoArray(strip, 2 * width + j);
    right2.intoArray(strip, 2 * width + j + LANES);
    left3.intoArray(strip, 3 * width + j);
    right3.intoArray(strip, 3 * width + j + LANES);
  }
}
