package org.fenchel.simulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** A file that grows as the run goes. Whatever happens, it holds whole lines only. */
final class LineFile implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final FileChannel file;
  private final StringBuilder pending = new StringBuilder();

  LineFile(Path path, String header) throws IOException {
    file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    pending.append(header);
  }

  /** {@code lines} must append whole lines. */
  void add(Consumer<StringBuilder> lines) {
    lines.accept(pending);
    if (pending.length() >= BUFFER) {
      flush();
    }
  }

  void flush() {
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
