package org.fenchel.agents.internal.linalg;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The {@code count} rows from {@code first} on, in a matrix that stores no zeros.
 *
 * @param starts where each row's entries begin, and where the last ones end
 * @param columns ascending within each row
 */
public record SparseRows(
    int[] starts,
    int[] columns,
    double[] values,
    double[] targets,
    int dimension,
    int first,
    int count)
    implements Rows {
  @Override
  public double target(int row) {
    return targets[first + row];
  }

  @Override
  public double dot(int row, double[] x) {
    // Two sums, so that one addition need not wait for the last.
    double even = 0;
    double odd = 0;
    int end = starts[first + row + 1];
    int at = starts[first + row];
    for (; at + 1 < end; at += 2) {
      even += values[at] * x[columns[at]];
      odd += values[at + 1] * x[columns[at + 1]];
    }
    return even + odd + (at < end ? values[at] * x[columns[at]] : 0);
  }

  @Override
  public long entries() {
    return (long) starts[first + count] - starts[first];
  }

  @Override
  public void addTo(int row, double factor, double[] vector) {
    for (int at = starts[first + row], end = starts[first + row + 1]; at < end; at++) {
      vector[columns[at]] += factor * values[at];
    }
  }

  @Override
  public void addOuterTo(int row, double factor, double[] matrix) {
    int start = starts[first + row];
    int end = starts[first + row + 1];
    // Two lines share a loop, since short loops cost more than their arithmetic.
    int i = start + (end - start) % 2;
    if (i > start) {
      matrix[PackedSymmetric.diagonal(columns[start])] += factor * values[start] * values[start];
    }
    for (; i < end; i += 2) {
      double upper = factor * values[i];
      double lower = factor * values[i + 1];
      int upperLine = PackedSymmetric.length(columns[i]);
      int lowerLine = PackedSymmetric.length(columns[i + 1]);
      for (int j = start; j <= i; j++) {
        matrix[upperLine + columns[j]] += upper * values[j];
        matrix[lowerLine + columns[j]] += lower * values[j];
      }
      matrix[lowerLine + columns[i + 1]] += lower * values[i + 1];
    }
  }

  @Override
  public void visit(int row, Visitor visitor) {
    for (int at = starts[first + row]; at < starts[first + row + 1]; at++) {
      visitor.visit(columns[at], values[at]);
    }
  }

  @Override
  public double sum(int row, Term term) {
    double sum = 0;
    for (int at = starts[first + row]; at < starts[first + row + 1]; at++) {
      sum += term.of(columns[at], values[at]);
    }
    return sum;
  }

  @Override
  public Rows slice(int from, int length) {
    return new SparseRows(starts, columns, values, targets, dimension, first + from, length);
  }

  @Override
  public Rows select(int[] order, boolean intercept) {
    Builder chosen = new Builder();
    for (int row : order) {
      visit(row, chosen::add);
      if (intercept) {
        chosen.add(dimension, 1);
      }
      chosen.endRow(target(row));
    }
    return chosen.build(dimension + (intercept ? 1 : 0));
  }

  @Override
  public boolean precedes(Rows next) {
    return next instanceof SparseRows other
        && other.starts == starts
        && other.first == first + count;
  }

  /** Collects rows, each in ascending order of column. */
  public static final class Builder {
    private final IntStream.Builder starts = IntStream.builder().add(0);

    private final DoubleStream.Builder targets = DoubleStream.builder();
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int entries;
    private int rows;

    public void add(int column, double feature) {
      if (feature != 0) {
        if (entries == columns.length) {
          columns = Arrays.copyOf(columns, entries + entries / 2);
          values = Arrays.copyOf(values, columns.length);
        }
        columns[entries] = column;
        values[entries++] = feature;
      }
    }

    public void endRow(double target) {
      starts.add(entries);
      targets.add(target);
      rows++;
    }

    public SparseRows build(int dimension) {
      return new SparseRows(
          starts.build().toArray(),
          Arrays.copyOf(columns, entries),
          Arrays.copyOf(values, entries),
          targets.build().toArray(),
          dimension,
          0,
          rows);
    }
  }
}
