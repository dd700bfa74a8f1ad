package org.fenchel.agents.internal.linalg;

/** The kernels in plain Java. */
public final class ScalarKernels implements Kernels {
  @Override
  public double dot(double[] a, int i, double[] b, int j, int n) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int whole = n & -LANES;
    for (int c = 0; c < whole; c += LANES) {
      first += a[i + c] * b[j + c];
      second += a[i + c + 1] * b[j + c + 1];
      third += a[i + c + 2] * b[j + c + 2];
      fourth += a[i + c + 3] * b[j + c + 3];
    }
    double sum = (first + second) + (third + fourth);
    for (int c = whole; c < n; c++) {
      sum += a[i + c] * b[j + c];
    }
    return sum;
  }

  @Override
  public void dots(
      double[] rows, int start, int stride, double[] x, int from, int n, double[] products) {
    for (int row = 0; row < LANES; row++) {
      products[row] = dot(rows, start + row * stride, x, from, n);
    }
  }

  @Override
  public void addScaled(double[] y, int j, double factor, double[] a, int i, int n) {
    for (int c = 0; c < n; c++) {
      y[j + c] += factor * a[i + c];
    }
  }

  @Override
  public void addRows(double[] y, double[] rows, int start, int stride, double[] factors) {
    addRowsFrom(0, y, rows, start, stride, factors);
  }

  static void addRowsFrom(
      int column, double[] y, double[] rows, int start, int stride, double[] factors) {
    for (int c = column; c < y.length; c++) {
      y[c] +=
          (factors[0] * rows[start + c] + factors[1] * rows[start + stride + c])
              + (factors[2] * rows[start + 2 * stride + c]
                  + factors[3] * rows[start + 3 * stride + c]);
    }
  }

  @Override
  public void tile(double[] panel, int width, int depth, int i, int j, double[] strip) {
    for (int column = j; column < j + TILE; column += 2) {
      twoColumns(panel, width, depth, i, column, strip);
    }
  }

  private static void twoColumns(
      double[] panel, int width, int depth, int i, int j, double[] strip) {
    double left0 = 0;
    double left1 = 0;
    double left2 = 0;
    double left3 = 0;
    double right0 = 0;
    double right1 = 0;
    double right2 = 0;
    double right3 = 0;
    for (int k = 0, at = 0; k < depth; k++, at += width) {
      double left = panel[at + j];
      double right = panel[at + j + 1];
      left0 += left * panel[at + i];
      right0 += right * panel[at + i];
      left1 += left * panel[at + i + 1];
      right1 += right * panel[at + i + 1];
      left2 += left * panel[at + i + 2];
      right2 += right * panel[at + i + 2];
      left3 += left * panel[at + i + 3];
      right3 += right * panel[at + i + 3];
    }
    strip[j] = left0;
    strip[j + 1] = right0;
    strip[width + j] = left1;
    strip[width + j + 1] = right1;
    strip[2 * width + j] = left2;
    strip[2 * width + j + 1] = right2;
    strip[3 * width + j] = left3;
    strip[3 * width + j + 1] = right3;
  }
}
