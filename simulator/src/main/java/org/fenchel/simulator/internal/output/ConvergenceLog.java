package org.fenchel.simulator.internal.output;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.RowSink;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.text.BadInput;

/** Writes convergence.csv as the run goes, and in async mode events.csv too. */
public final class ConvergenceLog implements RowSink, Closeable {
  private final List<Column> columns;
  private final LineFile rows;
  private final Optional<LineFile> events;

  /** Keeps the first {@code kept} bytes of an earlier log. */
  public ConvergenceLog(RunFolder folder, Scenario scenario, long kept) throws IOException {
    columns = Column.of(scenario.monitor());
    rows =
        new LineFile(
            folder.file(RunFolder.CONVERGENCE),
            columns.stream().map(Column::header).collect(Collectors.joining(",", "", "\n")),
            kept);
    events =
        scenario.execution().async().isPresent()
            ? Optional.of(new LineFile(folder.file(RunFolder.EVENTS), EventsLog.HEADER, 0))
            : Optional.empty();
  }

  @Override
  public void add(Row row) {
    rows.add(
        line -> {
          for (Column column : columns) {
            line.append(Csv.cell(row.cells().get(column))).append(',');
          }
          line.setCharAt(line.length() - 1, '\n');
        });
  }

  @Override
  public void add(Event event) {
    events.orElseThrow().add(lines -> EventsLog.append(lines, event));
  }

  @Override
  public void flush() {
    rows.flush();
    events.ifPresent(LineFile::flush);
  }

  @Override
  public void close() throws IOException {
    try (rows) {
      if (events.isPresent()) {
        events.get().close();
      }
    }
  }

  @Override
  public Mark mark() {
    return rows.mark();
  }

  /** Waits until the rows that were flushed are on the disk. */
  public void force() throws IOException {
    rows.force();
  }

  /** Reads the last row back, exactly. */
  public static Row lastRow(RunFolder folder) {
    Path file = folder.file(RunFolder.CONVERGENCE);
    try (BufferedReader in = Files.newBufferedReader(file)) {
      List<String> header = List.of(String.valueOf(in.readLine()).split(",", -1));
      String[] last = in.lines().reduce("", (earlier, line) -> line).split(",", -1);
      Map<Column, Number> cells = new EnumMap<>(Column.class);
      for (Column column : Column.values()) {
        String cell = header.contains(column.header()) ? last[header.indexOf(column.header())] : "";
        if (cell.matches("\\d+")) {
          cells.put(column, Long.valueOf(cell));
        } else if (!cell.isEmpty()) {
          cells.put(column, Double.valueOf(cell));
        }
      }
      return new Row(cells);
    } catch (IOException
        | UncheckedIOException
        | NumberFormatException
        | IndexOutOfBoundsException failure) {
      throw new BadInput(file + " was changed or removed, and its last row cannot be read");
    }
  }
}
