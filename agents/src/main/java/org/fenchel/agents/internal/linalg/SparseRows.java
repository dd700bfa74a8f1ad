package org.fenchel.agents.internal.linalg;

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
    double sum = 0;
    for (int at = starts[first + row]; at < starts[first + row + 1]; at++) {
      sum += values[at] * x[columns[at]];
    }
    return sum;
  }

  @Override
  public void addTo(int row, double factor, double[] vector) {
    for (int at = starts[first + row]; at < starts[first + row + 1]; at++) {
      vector[columns[at]] += factor * values[at];
    }
  }

  @Override
  public void addOuterTo(int row, double factor, double[] matrix) {
    for (int i = starts[first + row]; i < starts[first + row + 1]; i++) {
      double scaled = factor * values[i];
      int line = PackedSymmetric.length(columns[i]);
      for (int j = starts[first + row]; j <= i; j++) {
        matrix[line + columns[j]] += scaled * values[j];
      }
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
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final DoubleStream.Builder targets = DoubleStream.builder();
    private int entries;
    private int rows;

    public void add(int column, double feature) {
      if (feature != 0) {
        columns.add(column);
        values.add(feature);
        entries++;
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
          columns.build().toArray(),
          values.build().toArray(),
          targets.build().toArray(),
          dimension,
          0,
          rows);
    }
  }
}
