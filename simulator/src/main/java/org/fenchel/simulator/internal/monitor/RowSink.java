package org.fenchel.simulator.internal.monitor;

import org.fenchel.simulator.internal.network.Event;

/**
 * Where rows and events go. Each method throws {@link java.io.UncheckedIOException} if it cannot
 * write.
 */
public interface RowSink {
  /** The length and the checksum of the log at some moment. */
  record Mark(long length, long checksum) {}

  /** Keeps nothing. */
  RowSink NONE =
      new RowSink() {
        @Override
        public void add(Row row) {}

        @Override
        public void add(Event event) {}

        @Override
        public void flush() {}

        @Override
        public Mark mark() {
          return new Mark(0, 0);
        }
      };

  void add(Row row);

  void add(Event event);

  void flush();

  /** Flushes, and says what the log holds. */
  Mark mark();
}
