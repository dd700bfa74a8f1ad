package org.fenchel.simulator.internal.output.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.monitor.Column;

/**
 * A run's log, as rows of the {@link #COLUMNS}. A cell that does not apply is NaN, and one that has
 * exploded is infinite.
 *
 * @param rows all of them, or of a long log the highest and lowest of each stretch, so that no
 *     spike is lost
 * @param arrivals for each accuracy, the first of all rows from which the primal error stays within
 *     it
 */
record Curves(List<double[]> rows, Map<Double, double[]> arrivals) {
  static final List<Column> COLUMNS =
      Stream.concat(Column.axes().stream(), Column.errors().stream()).toList();

  private static final int FIRST_ERROR = Column.axes().size();

  static int place(Column column) {
    return COLUMNS.indexOf(column);
  }

  /** The last line of a log that is still {@code growing} may be half written. */
  static Curves read(Path log, boolean growing, int mostRows, List<Double> accuracies)
      throws IOException {
    List<double[]> rows = new ArrayList<>();
    double[][] arrivals = new double[accuracies.size()][];
    try (BufferedReader lines = Files.newBufferedReader(log)) {
      List<String> header =
          List.of(Objects.requireNonNullElse(lines.readLine(), "").split(",", -1));
      int[] places = COLUMNS.stream().mapToInt(column -> header.indexOf(column.header())).toArray();
      for (String line = lines.readLine(); line != null; ) {
        String[] cells = line.split(",", -1);
        line = lines.readLine();
        if (growing && line == null) {
          break;
        }
        if (cells.length != header.size() || places[0] < 0) {
          throw new IOException("a row does not match the header");
        }
        double[] row = new double[places.length];
        Arrays.setAll(row, k -> places[k] < 0 ? Double.NaN : size(cells[places[k]]));
        Arrays.setAll(
            arrivals,
            k ->
                row[FIRST_ERROR] <= accuracies.get(k)
                    ? Objects.requireNonNullElse(arrivals[k], row)
                    : null);
        rows.add(row);
        if (rows.size() > mostRows) {
          rows = thinned(rows, mostRows / 2);
        }
      }
    }
    Map<Double, double[]> reached = new TreeMap<>();
    IntStream.range(0, arrivals.length)
        .filter(k -> arrivals[k] != null)
        .forEach(k -> reached.put(accuracies.get(k), arrivals[k]));
    return new Curves(rows, reached);
  }

  private static double size(String cell) {
    return cell.endsWith("Infinity") || cell.equals("NaN")
        ? Double.POSITIVE_INFINITY
        : Math.abs(DecimalMark.POINT.parse(cell));
  }

  /** At most about this many rows, with both ends. */
  static List<double[]> thinned(List<double[]> rows, int most) {
    List<double[]> kept = rows;
    for (int stretches = most / 2; kept.size() > most && stretches > 0; stretches /= 2) {
      kept = extremes(rows, stretches);
    }
    return kept;
  }

  private static List<double[]> extremes(List<double[]> rows, int stretches) {
    double width = (rows.get(rows.size() - 1)[0] + 1) / stretches;
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(rows.size() - 1);
    for (int first = 0, end = 0; first < rows.size(); first = end) {
      while (end < rows.size()
          && (end == first
              || (long) (rows.get(end)[0] / width) == (long) (rows.get(first)[0] / width))) {
        end++;
      }
      for (int column = FIRST_ERROR; column < COLUMNS.size(); column++) {
        int highest = first;
        int lowest = first;
        for (int k = first; k < end; k++) {
          highest = rows.get(k)[column] > rows.get(highest)[column] ? k : highest;
          lowest = rows.get(k)[column] < rows.get(lowest)[column] ? k : lowest;
        }
        kept.set(highest);
        kept.set(lowest);
      }
    }
    return kept.stream().mapToObj(rows::get).collect(Collectors.toCollection(ArrayList::new));
  }

  boolean has(Column column) {
    int place = place(column);
    return rows.stream().anyMatch(row -> !Double.isNaN(row[place]));
  }

  /** One column against another, where both apply. */
  Polyline of(Column x, Column y) {
    return of(rows, x, y);
  }

  static Polyline of(List<double[]> rows, Column x, Column y) {
    int across = place(x);
    int up = place(y);
    List<double[]> whole =
        rows.stream().filter(row -> !Double.isNaN(row[across] + row[up])).toList();
    return new Polyline(
        whole.stream().mapToDouble(row -> row[across]).toArray(),
        whole.stream().mapToDouble(row -> row[up]).toArray());
  }
}
