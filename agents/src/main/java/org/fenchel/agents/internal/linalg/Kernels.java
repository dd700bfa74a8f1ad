package org.fenchel.agents.internal.linalg;

/**
 * The inner loops for long vectors. A product is summed in four lanes, by position modulo 4, and is
 * never fused with its sum. So {@link ScalarKernels} and {@link VectorKernels} give the same bits
 * on every processor, and {@link KernelChoice} may change between them at any time.
 */
public interface Kernels {
  /** From this length on, these beat a plain loop. */
  int LONG = 16;

  int LANES = 4;

  /** The columns of a {@link #tile}. It has {@link #LANES} rows. */
  int TILE = 8;

  /** The product of the n entries from a[i] and from b[j] on. */
  double dot(double[] a, int i, double[] b, int j, int n);

  /**
   * Writes the products of four rows, {@code stride} apart, with the n entries from x[from] on. It
   * needs room for 16 numbers.
   */
  void dots(double[] rows, int start, int stride, double[] x, int from, int n, double[] products);

  /** Adds {@code factor} times the n entries from a[i] on to those from y[j] on. */
  void addScaled(double[] y, int j, double factor, double[] a, int i, int n);

  /** Adds four rows of y's length, {@code stride} apart, times the first four factors. */
  void addRows(double[] y, double[] rows, int start, int stride, double[] factors);

  /**
   * Writes the entries of PᵀP from row i and column j on into {@code strip}, which holds those four
   * rows. P has {@code depth} rows, and both have this width.
   */
  void tile(double[] panel, int width, int depth, int i, int j, double[] strip);
}
