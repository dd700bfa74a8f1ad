package org.fenchel.agents.internal.linalg;

/** A positive semidefinite matrix, in one of two forms. Its numbers never change. */
public sealed interface SymmetricMatrix {
  /** The numbers that make it up, from which {@link #with} builds it again. */
  double[] values();

  /** The matrix of the same form and order that has these numbers. */
  SymmetricMatrix with(double[] values);

  /**
   * How many of the first values are entries of the matrix, and so can be averaged with others'.
   */
  int commonLength();

  /** Adds {@code factor} times the matrix times x to {@code product}. */
  void addProduct(double factor, double[] x, double[] product);

  void addTo(Hessian hessian);

  /** This matrix times a factor, plus another of the same form times its own. */
  SymmetricMatrix combine(double factor, SymmetricMatrix other, double otherFactor);

  /** Every entry, as in {@link PackedSymmetric}. */
  record Full(double[] values) implements SymmetricMatrix {
    @Override
    public Full with(double[] others) {
      return new Full(others);
    }

    @Override
    public int commonLength() {
      return values.length;
    }

    @Override
    public void addProduct(double factor, double[] x, double[] product) {
      double[] own = new double[x.length];
      PackedSymmetric.addProduct(values, x, own);
      Vectors.addScaled(product, factor, own);
    }

    @Override
    public void addTo(Hessian hessian) {
      Vectors.addScaled(hessian.packed(), 1, values);
    }

    @Override
    public Full combine(double factor, SymmetricMatrix other, double otherFactor) {
      double[] sum = Vectors.scaled(factor, values);
      Vectors.addScaled(sum, otherFactor, other.values());
      return new Full(sum);
    }
  }

  /** D + Σ u uᵀ. The values are the diagonal of D, and then each u. */
  record DiagonalPlusLowRank(int order, double[] values) implements SymmetricMatrix {
    public int rank() {
      return values.length / order - 1;
    }

    private Rows vectors() {
      return new DenseRows(values, new double[1 + rank()], order, 1, rank());
    }

    @Override
    public DiagonalPlusLowRank with(double[] others) {
      return new DiagonalPlusLowRank(order, others);
    }

    @Override
    public int commonLength() {
      return order;
    }

    @Override
    public void addProduct(double factor, double[] x, double[] product) {
      for (int c = 0; c < order; c++) {
        product[c] += factor * values[c] * x[c];
      }
      Rows vectors = vectors();
      for (int k = 0; k < vectors.count(); k++) {
        vectors.addTo(k, factor * vectors.dot(k, x), product);
      }
    }

    @Override
    public void addTo(Hessian hessian) {
      for (int c = 0; c < order; c++) {
        hessian.addToDiagonal(c, values[c]);
      }
      Rows vectors = vectors();
      for (int k = 0; k < vectors.count(); k++) {
        hessian.addOuter(vectors, k, 1);
      }
    }

    /** The ranks add up. */
    @Override
    public DiagonalPlusLowRank combine(double factor, SymmetricMatrix other, double otherFactor) {
      double[] others = other.values();
      double[] sum = new double[values.length + others.length - order];
      for (int c = 0; c < order; c++) {
        sum[c] = factor * values[c] + otherFactor * others[c];
      }
      for (int at = order; at < values.length; at++) {
        sum[at] = Math.sqrt(factor) * values[at];
      }
      for (int at = order; at < others.length; at++) {
        sum[values.length - order + at] = Math.sqrt(otherFactor) * others[at];
      }
      return with(sum);
    }
  }
}
