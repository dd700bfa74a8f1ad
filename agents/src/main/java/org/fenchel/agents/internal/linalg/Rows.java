package org.fenchel.agents.internal.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Data rows (a, y), within arrays that all agents share and nobody changes. */
public sealed interface Rows permits DenseRows, SparseRows {
  /** A term computed from one feature of a row. It must be 0 where the feature is. */
  interface Term {
    double of(int column, double feature);
  }

  /** Takes the features of a row, though perhaps not those that are 0. */
  interface Visitor {
    void visit(int column, double feature);
  }

  /** What a row is multiplied by, given its aᵀx. */
  interface Factor {
    double of(int row, double product);
  }

  int dimension();

  int count();

  double target(int row);

  double dot(int row, double[] x);

  /** Adds {@code factor} · a to {@code vector}. */
  void addTo(int row, double factor, double[] vector);

  /** Adds {@code factor} · a aᵀ to a {@link PackedSymmetric}. */
  void addOuterTo(int row, double factor, double[] matrix);

  /** The number of features that are stored. */
  long entries();

  /** Adds Σ factor · a over some rows, in one pass. */
  default void addRows(int from, int to, double[] x, Factor factor, double[] sum) {
    for (int row = from; row < to; row++) {
      addTo(row, factor.of(row, dot(row, x)), sum);
    }
  }

  /**
   * Adds Σ weight · a aᵀ over some rows, each with the weight in its place. No weight may be
   * negative.
   */
  default void addOuters(int from, int to, double[] weights, double[] matrix) {
    for (int row = from; row < to; row++) {
      addOuterTo(row, weights[row], matrix);
    }
  }

  /** The same over all rows. */
  default void addOuters(double[] weights, double[] matrix) {
    Chunks.add(
        count(),
        (double) entries() * entries() / Math.max(1, 2 * count()),
        matrix,
        (from, to, sum) -> addOuters(from, to, weights, sum));
  }

  void visit(int row, Visitor visitor);

  double sum(int row, Term term);

  /** A run of these rows, without a copy. */
  Rows slice(int from, int length);

  /** A copy of the rows in this order, with a last feature of 1 if asked. */
  Rows select(int[] order, boolean intercept);

  /** Whether {@code next} lies right behind these rows in the same arrays. */
  boolean precedes(Rows next);

  /** All the rows in order, without a copy if they already lie that way. */
  static Rows join(List<Rows> parts) {
    Rows head = parts.get(0);
    if (IntStream.range(1, parts.size()).allMatch(k -> parts.get(k - 1).precedes(parts.get(k)))) {
      return head.slice(0, parts.stream().mapToInt(Rows::count).sum());
    }
    SparseRows.Builder joined = new SparseRows.Builder();
    for (Rows part : parts) {
      for (int row = 0; row < part.count(); row++) {
        part.visit(row, joined::add);
        joined.endRow(part.target(row));
      }
    }
    return head instanceof DenseRows
        ? joined.build(head.dimension()).dense()
        : joined.build(head.dimension());
  }

  /** A copy of one row's features. */
  default double[] row(int row) {
    double[] features = new double[dimension()];
    visit(row, (c, feature) -> features[c] = feature);
    return features;
  }

  /** A copy that stores every 0. */
  default DenseRows dense() {
    double[] features = new double[Math.multiplyExact(count(), dimension())];
    for (int row = 0; row < count(); row++) {
      int start = row * dimension();
      visit(row, (c, feature) -> features[start + c] = feature);
    }
    return new DenseRows(
        features, IntStream.range(0, count()).mapToDouble(this::target).toArray(), dimension());
  }

  default double squaredNorm(int row) {
    return sum(row, (c, feature) -> feature * feature);
  }

  /** AᵀA as a {@link PackedSymmetric}. */
  default double[] columnProducts() {
    double[] products = new double[PackedSymmetric.length(dimension())];
    double[] ones = new double[count()];
    Arrays.fill(ones, 1);
    addOuters(ones, products);
    return products;
  }

  /** AAᵀ as a {@link PackedSymmetric}. */
  default double[] rowProducts() {
    double[] products = new double[PackedSymmetric.length(count())];
    for (int i = 0, at = 0; i < count(); i++) {
      double[] own = row(i);
      for (int j = 0; j <= i; j++, at++) {
        products[at] = dot(j, own);
      }
    }
    return products;
  }
}
