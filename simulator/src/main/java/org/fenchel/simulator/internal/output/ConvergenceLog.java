package org.fenchel.simulator.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.RowSink;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.scenario.Scenario;

/** Writes convergence.csv as the run goes, and in async mode events.csv too. */
public final class ConvergenceLog implements RowSink, Closeable {
  private final List<Column> columns;
  private final LineFile rows;
  private final Optional<LineFile> events;

  public ConvergenceLog(RunFolder folder, Scenario scenario) throws IOException {
    columns = Column.of(scenario.monitor());
    rows =
        new LineFile(
            folder.file(RunFolder.CONVERGENCE),
            columns.stream().map(Column::header).collect(Collectors.joining(",", "", "\n")));
    events =
        scenario.execution().async().isPresent()
            ? Optional.of(new LineFile(folder.file(RunFolder.EVENTS), EventsLog.HEADER))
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
}
