package org.fenchel.agents.internal.linalg;

import java.util.Arrays;

/** Arithmetic on arrays of equal length. Sums run in a fixed order, so results are repeatable. */
public final class Vectors {
  /** The spacing of doubles just above 1. */
  public static final double EPSILON = Math.ulp(1.0);

  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    if (a.length >= Kernels.LONG) {
      return KernelChoice.forWork(a.length).dot(a, 0, b, 0, a.length);
    }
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

  /** The largest absolute difference of two entries in the same place. */
  public static double largestGap(double[] a, double[] b) {
    long largest = 0;
    for (int c = 0; c < a.length; c++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(a[c] - b[c]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  /** Adds {@code factor} times the leading entries of {@code addend} to {@code target}. */
  public static void addScaled(double[] target, double factor, double[] addend) {
    for (int c = 0; c < target.length; c++) {
      target[c] += factor * addend[c];
    }
  }

  /** a − b. */
  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    addScaled(difference, -1, b);
    return difference;
  }

  public static void writeScaled(double[] target, double factor, double[] a) {
    for (int c = 0; c < target.length; c++) {
      target[c] = factor * a[c];
    }
  }

  public static double[] scaled(double factor, double[] a) {
    double[] scaled = new double[a.length];
    writeScaled(scaled, factor, a);
    return scaled;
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
