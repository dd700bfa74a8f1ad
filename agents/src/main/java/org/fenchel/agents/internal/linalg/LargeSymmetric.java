package org.fenchel.agents.internal.linalg;

import java.util.Arrays;

/** The work of {@link PackedSymmetric} on matrices that are large enough for {@link Kernels}. */
final class LargeSymmetric {
  /** The rows that are multiplied out together. Two strips of them fit the first cache. */
  private static final int DEPTH = 128;

  private static final int BLOCK = Kernels.LANES;

  private LargeSymmetric() {}

  static void addProduct(double[] matrix, double[] x, double[] product) {
    Kernels kernels = KernelChoice.forWork(2L * matrix.length);
    for (int i = 0, row = 0; i < x.length; i++, row += i) {
      product[i] += kernels.dot(matrix, row, x, 0, i + 1);
      kernels.addScaled(product, 0, x[i], matrix, row, i);
    }
  }

  static void addOuter(double[] matrix, int order, double factor, double[] v, int offset) {
    Kernels kernels = KernelChoice.forWork(matrix.length);
    for (int i = 0, row = 0; i < order; i++, row += i) {
      kernels.addScaled(matrix, row, factor * v[offset + i], v, offset, i + 1);
    }
  }

  /** Adds Σ weight · a aᵀ over some rows. No weight may be negative. */
  static void addOuters(double[] matrix, DenseRows rows, int from, int to, double[] weights) {
    int order = rows.dimension();
    int width = (order + Kernels.TILE - 1) & -Kernels.TILE;
    double[] panel = new double[Math.min(DEPTH, to - from) * width];
    double[] strip = new double[BLOCK * width];
    for (int first = from; first < to; first += DEPTH) {
      int depth = Math.min(DEPTH, to - first);
      Kernels kernels = KernelChoice.forWork((long) depth * matrix.length);
      fillPanel(kernels, panel, width, rows, first, depth, weights);
      for (int i = 0; i < order; i += BLOCK) {
        writeStrip(kernels, panel, depth, i, strip);
        addStrip(kernels, strip, i, Math.min(order, i + BLOCK), matrix);
      }
    }
  }

  private static void fillPanel(
      Kernels kernels,
      double[] panel,
      int width,
      DenseRows rows,
      int first,
      int depth,
      double[] weights) {
    Arrays.fill(panel, 0);
    for (int k = 0; k < depth; k++) {
      kernels.addScaled(
          panel,
          k * width,
          Math.sqrt(weights[first + k]),
          rows.features(),
          rows.start(first + k),
          rows.dimension());
    }
  }

  private static void addStrip(Kernels kernels, double[] strip, int from, int to, double[] matrix) {
    for (int row = from; row < to; row++) {
      kernels.addScaled(
          matrix,
          PackedSymmetric.length(row),
          1,
          strip,
          (row - from) * (strip.length / BLOCK),
          row + 1);
    }
  }

  private static void writeStrip(
      Kernels kernels, double[] panel, int depth, int i, double[] strip) {
    for (int j = 0; j < i + BLOCK; j += Kernels.TILE) {
      kernels.tile(panel, strip.length / BLOCK, depth, i, j, strip);
    }
  }

  /** Four rows at a time, which share each row above them while it is loaded. */
  static boolean factor(double[] matrix, int order) {
    double[] block = new double[BLOCK * order];
    double[] products = new double[BLOCK * Kernels.LANES];
    for (int first = 0; first < order; first += BLOCK) {
      Kernels kernels = KernelChoice.forWork(2L * first * first);
      int end = Math.min(order, first + BLOCK);
      for (int i = first; i < end; i++) {
        System.arraycopy(matrix, PackedSymmetric.length(i), block, (i - first) * order, i + 1);
      }
      eliminate(kernels, matrix, first, block, products);
      for (int i = first; i < end; i++) {
        int row = PackedSymmetric.length(i);
        System.arraycopy(block, (i - first) * order, matrix, row, i + 1);
        for (int j = first; j < i; j++) {
          matrix[row + j] -= kernels.dot(matrix, row, matrix, PackedSymmetric.length(j), j);
        }
        if (!PackedSymmetric.pivot(matrix, i, row)) {
          return false;
        }
      }
    }
    return true;
  }

  private static void eliminate(
      Kernels kernels, double[] matrix, int columns, double[] block, double[] products) {
    int stride = block.length / BLOCK;
    for (int j = 1, above = 1; j < columns; j++, above += j) {
      kernels.dots(block, 0, stride, matrix, above, j, products);
      for (int row = 0; row < BLOCK; row++) {
        block[row * stride + j] -= products[row];
      }
    }
  }

  static void substitute(double[] factors, double[] b) {
    Kernels kernels = KernelChoice.forWork(factors.length);
    for (int i = 0, row = 0; i < b.length; i++, row += i) {
      b[i] -= kernels.dot(factors, row, b, 0, i);
    }
  }

  static void substituteBack(double[] factors, double[] b) {
    Kernels kernels = KernelChoice.forWork(factors.length);
    for (int i = b.length - 1, row = factors.length; i > 0; i--) {
      row -= i + 1;
      kernels.addScaled(b, 0, -b[i], factors, row, i);
    }
  }
}
