package org.fenchel.simulator.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.simulator.internal.diagnostics.Limits;

/**
 * The rows of a problem as the agents see them, in a file that reads back to the same bits. Sparse
 * rows stay sparse, in LIBSVM's format with the owner as the qid.
 */
record ExportedRows(Consensus problem, boolean isSparse) {
  static final String TABLE = "data.csv";
  static final String LIBSVM = "data.libsvm";

  private static final int SAMPLED_ROWS = 2000;
  private static final int WIDEST_COPY = 500;

  static ExportedRows of(Consensus problem) {
    return new ExportedRows(
        problem, ((RowLoss) problem.pooled().loss()).rows() instanceof SparseRows);
  }

  /** Scripts expect a table, so sparse rows come as one too while that stays small. */
  List<ExportedRows> files() {
    ExportedRows table = new ExportedRows(problem, false);
    return isSparse && problem.dimension() <= WIDEST_COPY && table.bytes() <= Limits.FILE_BYTES
        ? List.of(this, table)
        : List.of(this);
  }

  private Rows all() {
    return ((RowLoss) problem.pooled().loss()).rows();
  }

  String fileName() {
    return isSparse ? LIBSVM : TABLE;
  }

  /** The size of the file: exact for few rows, and otherwise from an even sample of them. */
  double bytes() {
    int count = all().count();
    int sampled =
        Math.min(count, Math.max(20, Math.min(SAMPLED_ROWS, 1_000_000 / problem.dimension())));
    return IntStream.range(0, sampled)
            .map(
                k ->
                    line(problem.agents() - 1, all(), (int) ((long) k * count / sampled), false)
                        .length())
            .average()
            .orElse(0)
        * count;
  }

  void write(Writer out) throws IOException {
    if (!isSparse) {
      out.write(
          IntStream.range(0, problem.dimension())
              .mapToObj(c -> "a_" + c)
              .collect(Collectors.joining(",", "agent,", ",y\n")));
    }
    boolean first = true;
    for (int agent = 0; agent < problem.agents(); agent++) {
      Rows rows = ((RowLoss) problem.locals().get(agent).loss()).rows();
      for (int row = 0; row < rows.count(); row++, first = false) {
        out.append(line(agent, rows, row, first));
      }
    }
  }

  private StringBuilder line(int agent, Rows rows, int row, boolean first) {
    StringBuilder line = new StringBuilder();
    if (!isSparse) {
      line.append(agent);
      for (double feature : rows.row(row)) {
        line.append(',').append(Csv.number(feature));
      }
      return line.append(',').append(Csv.number(rows.target(row))).append('\n');
    }
    NavigableMap<Integer, Double> features = new TreeMap<>();
    if (first) {
      // LIBSVM has no header, so the indexes that occur fix the dimension.
      features.put(0, 0.0);
      features.put(rows.dimension() - 1, 0.0);
    }
    rows.visit(row, features::put);
    int firstIndex = rows.dimension() > Limits.DIMENSION ? 0 : 1;
    line.append(Csv.number(rows.target(row))).append(" qid:").append(agent);
    features.forEach(
        (c, feature) ->
            line.append(' ').append(firstIndex + c).append(':').append(Csv.number(feature)));
    return line.append('\n');
  }
}
