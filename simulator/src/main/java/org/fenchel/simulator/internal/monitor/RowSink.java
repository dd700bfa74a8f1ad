package org.fenchel.simulator.internal.monitor;

import org.fenchel.simulator.internal.network.Event;

/**
 * Where rows and events go. Each method throws {@link java.io.UncheckedIOException} if it cannot
 * write.
 */
public interface RowSink {
  void add(Row row);

  void add(Event event);

  void flush();
}
