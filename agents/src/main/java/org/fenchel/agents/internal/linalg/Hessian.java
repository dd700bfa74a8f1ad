package org.fenchel.agents.internal.linalg;

/**
 * The positive definite matrix of a Newton step: built up term by term, factored, and then solved
 * with.
 */
public sealed interface Hessian permits DenseHessian, LowRankHessian {
  /**
   * Whether a {@link LowRankHessian} is the cheaper form for a diagonal plus this many outer
   * products.
   */
  static boolean isLowRank(int order, int outerProducts) {
    return order > LowRankHessian.LARGEST_FACTORED || (order > 32 && outerProducts <= order / 2);
  }

  /** Starts over from this multiple of the identity. */
  void reset(double diagonal);

  void addToDiagonal(int c, double addend);

  /** Adds {@code factor} · a aᵀ for one row, where the factor is not negative. */
  void addOuter(Rows rows, int row, double factor);

  /** The same for every row, each with its weight. */
  default void addOuters(Rows rows, double[] weights) {
    for (int row = 0; row < weights.length; row++) {
      addOuter(rows, row, weights[row]);
    }
  }

  /** The matrix as a {@link PackedSymmetric} to add to. Only a {@link DenseHessian} has one. */
  double[] packed();

  /** Writes the diagonal of the matrix, which must not be factored yet. */
  void copyDiagonal(double[] diagonal);

  /** The matrix times x. It must not be factored yet. */
  double[] multiply(double[] x);

  /** Returns false if the matrix is not positive definite to working precision. */
  boolean factor();

  /** Overwrites b with the solution, once the matrix is factored. */
  void solve(double[] b);
}
