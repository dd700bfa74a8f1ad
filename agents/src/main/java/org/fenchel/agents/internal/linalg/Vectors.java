package org.fenchel.agents.internal.linalg;

import java.util.Arrays;

/** Arithmetic on arrays of equal length. Sums run in index order, so results are repeatable. */
public final class Vectors {
  /** The spacing of doubles just above 1. */
  public static final double EPSILON = Math.ulp(1.0);

  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int c = 0; c < a.length; c++) {
      sum += a[c] * b[c];
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int c = 0; c < a.length; c++) {
      sum += (a[c] - b[c]) * (a[c] - b[c]);
    }
    return Math.sqrt(sum);
  }

  /** The largest absolute entry; NaN if any entry is. */
  public static double largest(double[] a) {
    // Without their signs, doubles are ordered like their bits, with NaN on top. That is much
    // faster to compare.
    long largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Double.doubleToRawLongBits(entry) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  /** Adds {@code factor} times the leading entries of {@code addend} to {@code target}. */
  public static void addScaled(double[] target, double factor, double[] addend) {
    for (int c = 0; c < target.length; c++) {
      target[c] += factor * addend[c];
    }
  }

  public static double sumOfSizes(double[] a) {
    double sum = 0;
    for (double entry : a) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  public static double[] absolute(double[] a) {
    return Arrays.stream(a).map(Math::abs).toArray();
  }
}
