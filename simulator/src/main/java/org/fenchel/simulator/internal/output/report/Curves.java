package org.fenchel.simulator.internal.output.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.monitor.Column;

/**
 * A run's log, thinned. Each stretch of rounds keeps its highest and lowest rows, so no spike is
 * lost.
 */
final class Curves {
  static final List<Column> AXES = charted(true);
  static final List<Column> ERRORS = charted(false);
  private static final List<Column> KEPT = Stream.concat(AXES.stream(), ERRORS.stream()).toList();

  private final NavigableMap<Double, double[]> rows = new TreeMap<>();
  private final Map<Integer, double[]> highest = new HashMap<>();
  private final Map<Integer, double[]> lowest = new HashMap<>();

  private Curves() {}

  /** In the order of the log, but with the main error first. */
  private static List<Column> charted(boolean axes) {
    return Arrays.stream(Column.values())
        .filter(column -> column.chart().filter(chart -> chart.isAxis() == axes).isPresent())
        .sorted(Comparator.comparing(column -> column != Column.PRIMAL_ERROR))
        .toList();
  }

  static Map<String, String> titles(List<Column> columns) {
    Map<String, String> titles = new LinkedHashMap<>();
    columns.forEach(column -> titles.put(column.header(), column.chart().orElseThrow().title()));
    return titles;
  }

  /** Each column's values by its name, from about {@code stretches} stretches. */
  static Map<String, double[]> read(Path log, int rounds, int stretches) throws IOException {
    Curves curves = new Curves();
    try (BufferedReader lines = Files.newBufferedReader(log)) {
      List<String> header =
          List.of(Objects.requireNonNullElse(lines.readLine(), "").split(",", -1));
      int[] places = KEPT.stream().mapToInt(column -> header.indexOf(column.header())).toArray();
      double[] row = {};
      long stretch = -1;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] cells = line.split(",", -1);
        if (cells.length != header.size() || places[0] < 0) {
          throw new IOException("a row does not match the header");
        }
        row =
            Arrays.stream(places)
                .mapToDouble(
                    place ->
                        place < 0 ? Double.NaN : Math.abs(DecimalMark.POINT.parse(cells[place])))
                .toArray();
        if (((long) row[0]) * stretches / (rounds + 1L) != stretch) {
          stretch = ((long) row[0]) * stretches / (rounds + 1L);
          curves.closeStretch(row);
        }
        curves.add(row);
      }
      curves.closeStretch(row);
    }
    return curves.columns();
  }

  private void add(double[] row) {
    for (int k = AXES.size(); k < row.length; k++) {
      int column = k;
      highest.merge(k, row, (held, next) -> next[column] > held[column] ? next : held);
      lowest.merge(k, row, (held, next) -> next[column] < held[column] ? next : held);
    }
  }

  private void closeStretch(double[] next) {
    Stream.of(highest.values(), lowest.values(), List.of(next))
        .flatMap(Collection::stream)
        .filter(row -> row.length > 0)
        .forEach(row -> rows.put(row[0], row));
    highest.clear();
    lowest.clear();
  }

  private Map<String, double[]> columns() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int k = 0; k < KEPT.size(); k++) {
      int column = k;
      columns.put(
          KEPT.get(k).header(),
          rows.values().stream()
              .mapToDouble(row -> column < AXES.size() ? row[column] : rounded(row[column]))
              .toArray());
    }
    return columns;
  }

  /** Five digits are more than a chart shows, and keep the page small. */
  private static double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, new MathContext(5)).doubleValue() : value;
  }
}
