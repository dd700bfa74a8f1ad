package org.fenchel.simulator.internal.run;

import org.fenchel.simulator.internal.monitor.Row;

/** Follows a run from the thread that started it. */
public interface Progress {
  /** Called several times a second with the newest row. */
  void show(Row row);

  /** Whether the user has asked to stop. */
  boolean interrupted();
}
