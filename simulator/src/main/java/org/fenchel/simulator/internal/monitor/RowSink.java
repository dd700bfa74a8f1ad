package org.fenchel.simulator.internal.monitor;

/** Where rows go. Both methods throw {@link java.io.UncheckedIOException} if they cannot write. */
public interface RowSink {
  void add(Row row);

  void flush();
}
