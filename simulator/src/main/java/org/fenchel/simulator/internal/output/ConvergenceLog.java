package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.RowSink;

/** Writes convergence.csv as the run goes. Whatever happens, the file holds whole rows only. */
public final class ConvergenceLog implements RowSink, Closeable {
  private static final int BUFFER = 1 << 16;

  private final SeekableByteChannel file;
  private final List<Column> columns;
  private final StringBuilder pending = new StringBuilder();

  public ConvergenceLog(SeekableByteChannel file, List<Column> columns) {
    this.file = file;
    this.columns = columns;
    pending.append(columns.stream().map(Column::header).collect(Collectors.joining(",", "", "\n")));
  }

  @Override
  public void add(Row row) {
    for (Column column : columns) {
      pending.append(Csv.cell(row.cells().get(column))).append(',');
    }
    pending.setCharAt(pending.length() - 1, '\n');
    if (pending.length() >= BUFFER) {
      flush();
    }
  }

  @Override
  public void flush() {
    ByteBuffer bytes = ByteBuffer.wrap(pending.toString().getBytes(UTF_8));
    try {
      long whole = file.position();
      try {
        while (bytes.hasRemaining()) {
          file.write(bytes);
        }
      } catch (IOException failure) {
        file.truncate(whole);
        throw failure;
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    pending.setLength(0);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
