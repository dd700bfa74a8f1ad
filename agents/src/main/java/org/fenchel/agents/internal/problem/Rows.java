package org.fenchel.agents.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Triangle;

/**
 * Data rows (a, y): a run of {@code count} rows from {@code first} on, within arrays that all
 * agents share and nobody changes.
 */
public record Rows(double[] features, double[] targets, int dimension, int first, int count) {
  public Rows(double[] features, double[] targets, int dimension) {
    this(features, targets, dimension, 0, targets.length);
  }

  /** A term computed from one feature of a row. It must be 0 where the feature is. */
  public interface Term {
    double of(int column, double feature);
  }

  /** All the rows in order, without a copy if they already lie that way. */
  public static Rows join(List<Rows> parts) {
    Rows head = parts.get(0);
    int total = 0;
    boolean adjacent = true;
    for (Rows part : parts) {
      adjacent &= part.features == head.features && part.first == head.first + total;
      total += part.count;
    }
    if (adjacent) {
      return head.slice(0, total);
    }
    Rows joined = new Rows(new double[total * head.dimension], new double[total], head.dimension);
    int row = 0;
    for (Rows part : parts) {
      System.arraycopy(
          part.features,
          part.start(0),
          joined.features,
          joined.start(row),
          part.count * part.dimension);
      System.arraycopy(part.targets, part.first, joined.targets, row, part.count);
      row += part.count;
    }
    return joined;
  }

  public double sum(int row, Term term) {
    double sum = 0;
    for (int c = 0; c < dimension; c++) {
      sum += term.of(c, feature(row, c));
    }
    return sum;
  }

  public double[] row(int row) {
    return Arrays.copyOfRange(features, start(row), start(row + 1));
  }

  /** AᵀA as a {@link Triangle}. */
  public double[] columnProducts() {
    double[] products = new double[Triangle.length(dimension)];
    IntStream.range(0, count).forEach(row -> addOuterTo(row, 1, products));
    return products;
  }

  /** AAᵀ as a {@link Triangle}. */
  public double[] rowProducts() {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              double[] own = row(i);
              return IntStream.rangeClosed(0, i).mapToDouble(j -> dot(j, own));
            })
        .flatMapToDouble(Function.identity())
        .toArray();
  }

  public double squaredNorm(int row) {
    return sum(row, (c, feature) -> feature * feature);
  }

  public Rows slice(int from, int length) {
    return new Rows(features, targets, dimension, first + from, length);
  }

  public double target(int row) {
    return targets[first + row];
  }

  public double feature(int row, int column) {
    return features[start(row) + column];
  }

  public double dot(int row, double[] x) {
    int start = start(row);
    double sum = 0;
    for (int c = 0; c < dimension; c++) {
      sum += features[start + c] * x[c];
    }
    return sum;
  }

  /** Adds {@code factor} · a to {@code vector}. */
  public void addTo(int row, double factor, double[] vector) {
    int start = start(row);
    for (int c = 0; c < dimension; c++) {
      vector[c] += factor * features[start + c];
    }
  }

  /** Adds {@code factor} · a aᵀ to a {@link Triangle}. */
  public void addOuterTo(int row, double factor, double[] matrix) {
    Triangle.addOuter(matrix, dimension, factor, features, start(row));
  }

  private int start(int row) {
    return (first + row) * dimension;
  }
}
