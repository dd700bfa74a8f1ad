package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Row;

/**
 * What a folder's convergence.csv holds. A line that a crash cut short does not count.
 *
 * @param header empty if there is no log
 * @param oldest the largest max_age of any row
 */
public record StoredLog(List<String> header, Optional<Row> last, OptionalDouble oldest) {
  public static StoredLog read(RunFolder folder) throws IOException {
    Path file = folder.file(RunFolder.CONVERGENCE);
    List<String> header = header(folder);
    if (header.isEmpty()) {
      return new StoredLog(header, Optional.empty(), OptionalDouble.empty());
    }
    int age = header.indexOf(Column.MAX_AGE.header());
    double oldest = -1;
    String[] last = {};
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      boolean whole = endsWithLine(file);
      in.readLine();
      for (String line = in.readLine(); line != null; ) {
        String[] cells = line.split(",", -1);
        line = in.readLine();
        if (cells.length == header.size() && (line != null || whole)) {
          last = cells;
          double rowAge =
              age < 0 || cells[age].isEmpty() ? -1 : DecimalMark.POINT.parse(cells[age]);
          oldest = rowAge > oldest ? rowAge : oldest;
        }
      }
    }
    return new StoredLog(
        header,
        parse(header, last),
        oldest < 0 ? OptionalDouble.empty() : OptionalDouble.of(oldest));
  }

  /** The names of the log's columns; none if it is missing or does not start with them. */
  static List<String> header(RunFolder folder) throws IOException {
    Path file = folder.file(RunFolder.CONVERGENCE);
    if (!Files.isRegularFile(file)) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(file)) {
      Matcher line =
          Pattern.compile("(round,[\\w,]+)\r?\n").matcher(new String(in.readNBytes(4096), UTF_8));
      return line.lookingAt() ? List.of(line.group(1).split(",", -1)) : List.of();
    }
  }

  /** Whether a file exists and has its last line whole. */
  public static boolean endsWithLine(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Files.size(file) - 1);
      return in.read() == '\n';
    }
  }

  private static Optional<Row> parse(List<String> header, String[] line) {
    Map<Column, Number> cells = new EnumMap<>(Column.class);
    try {
      for (Column column : Column.values()) {
        int place = header.indexOf(column.header());
        String cell = place < 0 || line.length == 0 ? "" : line[place];
        if (cell.matches("\\d+")) {
          cells.put(column, Long.valueOf(cell));
        } else if (!cell.isEmpty()) {
          cells.put(column, Double.valueOf(cell));
        }
      }
    } catch (NumberFormatException damaged) {
      return Optional.empty();
    }
    return Optional.of(new Row(cells)).filter(row -> cells.containsKey(Column.ROUND));
  }
}
