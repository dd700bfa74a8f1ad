package org.fenchel.agents.internal.linalg;

/**
 * Symmetric matrices, stored as their lower triangle row by row. EJML has no packed form, and these
 * run in inner loops.
 */
public final class PackedSymmetric {
  /** The rows of a triangle are half as long as its order, on average. */
  private static final int LARGE = 2 * Kernels.LONG;

  private PackedSymmetric() {}

  public static int length(int order) {
    return Math.toIntExact(order * (order + 1L) / 2);
  }

  /** Where entry (i, i) lies. */
  public static int diagonal(int i) {
    return length(i + 1) - 1;
  }

  /** Adds the matrix times x to {@code product}. */
  public static void addProduct(double[] matrix, double[] x, double[] product) {
    if (x.length >= LARGE) {
      LargeSymmetric.addProduct(matrix, x, product);
      return;
    }
    for (int i = 0, row = 0; i < x.length; i++, row += i) {
      double sum = matrix[row + i] * x[i];
      for (int j = 0; j < i; j++) {
        sum += matrix[row + j] * x[j];
        product[j] += matrix[row + j] * x[i];
      }
      product[i] += sum;
    }
  }

  public static void addToDiagonal(double[] matrix, int order, double addend) {
    for (int i = 0, at = 0; i < order; i++, at += i + 1) {
      matrix[at] += addend;
    }
  }

  /** Adds {@code factor} times a symmetric matrix that is given in full. */
  public static void addSquare(double[] matrix, double factor, double[][] square) {
    for (int i = 0, at = 0; i < square.length; i++) {
      for (int j = 0; j <= i; j++, at++) {
        matrix[at] += factor * square[i][j];
      }
    }
  }

  /** Adds {@code factor} · v vᵀ, where v starts at {@code offset}. */
  public static void addOuter(double[] matrix, int order, double factor, double[] v, int offset) {
    if (order >= LARGE) {
      LargeSymmetric.addOuter(matrix, order, factor, v, offset);
      return;
    }
    for (int i = 0, row = 0; i < order; i++, row += i) {
      double scaled = factor * v[offset + i];
      for (int j = 0; j <= i; j++) {
        matrix[row + j] += scaled * v[offset + j];
      }
    }
  }

  /**
   * Overwrites a matrix with its factors L D Lᵀ. The diagonal then holds 1/D.
   *
   * @return false if the matrix is not positive definite to working precision
   */
  public static boolean factor(double[] matrix, int order) {
    if (order >= LARGE) {
      return LargeSymmetric.factor(matrix, order);
    }
    for (int i = 0, row = 0; i < order; i++, row += i) {
      for (int j = 1, above = 1; j < i; j++, above += j) {
        double entry = matrix[row + j];
        for (int k = 0; k < j; k++) {
          entry -= matrix[row + k] * matrix[above + k];
        }
        matrix[row + j] = entry;
      }
      if (!pivot(matrix, i, row)) {
        return false;
      }
    }
    return true;
  }

  /** Finishes row i, which starts at {@code row}, once the rows above are eliminated from it. */
  static boolean pivot(double[] matrix, int i, int row) {
    double pivot = matrix[row + i];
    for (int j = 0, diagonal = 0; j < i; j++, diagonal += j + 1) {
      double entry = matrix[row + j] * matrix[diagonal];
      pivot -= entry * matrix[row + j];
      matrix[row + j] = entry;
    }
    if (!(pivot > 8 * Vectors.EPSILON * matrix[row + i] && pivot > 0)) {
      return false;
    }
    matrix[row + i] = 1 / pivot;
    return true;
  }

  /**
   * Overwrites {@code b} with the solution of the system whose {@link #factor factors} are given.
   */
  public static void solve(double[] factors, double[] b) {
    int order = b.length;
    substitute(factors, b);
    int row = factors.length;
    for (int i = 0, diagonal = 0; i < order; i++, diagonal += i + 1) {
      b[i] *= factors[diagonal];
    }
    if (order >= LARGE) {
      LargeSymmetric.substituteBack(factors, b);
      return;
    }
    for (int i = order - 1; i > 0; i--) {
      row -= i + 1;
      double entry = b[i];
      for (int j = 0; j < i; j++) {
        b[j] -= factors[row + j] * entry;
      }
    }
  }

  /** Overwrites b with D^(−1/2) L⁻¹ b, whose squared length is bᵀ M⁻¹ b. */
  public static void whiten(double[] factors, double[] b) {
    substitute(factors, b);
    for (int i = 0; i < b.length; i++) {
      b[i] *= Math.sqrt(factors[diagonal(i)]);
    }
  }

  private static void substitute(double[] factors, double[] b) {
    if (b.length >= LARGE) {
      LargeSymmetric.substitute(factors, b);
      return;
    }
    for (int i = 0, row = 0; i < b.length; i++, row += i) {
      double entry = b[i];
      for (int j = 0; j < i; j++) {
        entry -= factors[row + j] * b[j];
      }
      b[i] = entry;
    }
  }

  /** The inverse of the matrix whose {@link #factor factors} are given. */
  public static double[] invert(double[] factors, int order) {
    double[] inverse = new double[factors.length];
    for (int i = 0; i < order; i++) {
      double[] column = new double[order];
      column[i] = 1;
      solve(factors, column);
      System.arraycopy(column, 0, inverse, length(i), i + 1);
    }
    return inverse;
  }

  /** vᵀ M v. */
  public static double form(double[] matrix, double[] v) {
    double sum = 0;
    for (int i = 0, row = 0; i < v.length; i++, row += i) {
      double below = 0;
      for (int j = 0; j < i; j++) {
        below += matrix[row + j] * v[j];
      }
      sum += v[i] * (2 * below + matrix[row + i] * v[i]);
    }
    return sum;
  }
}
