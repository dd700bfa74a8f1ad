package org.fenchel.simulator.internal.engine;

import org.fenchel.simulator.internal.monitor.Row;

/** Follows a run from the thread that started it. */
public interface Progress {
  /** Shows nothing. */
  Progress UNWATCHED = row -> {};

  /** Called several times a second with the newest row. */
  void show(Row row);

  /** Called first if the run goes on from a checkpoint. */
  default void resumesAt(int round) {}
}
