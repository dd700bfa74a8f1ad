package org.fenchel.simulator.internal.input;

import java.util.Optional;
import org.fenchel.agents.internal.linalg.Rows;

/** Data rows in the order of their file, and who owns each if the file says so. */
public record Dataset(Rows rows, Optional<Owners> owners) {
  /** The owners that occur, and each row's place in that roster. */
  public record Owners(Roster roster, int[] ofRow) {}
}
