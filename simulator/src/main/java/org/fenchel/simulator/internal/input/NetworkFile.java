package org.fenchel.simulator.internal.input;

import org.fenchel.simulator.internal.diagnostics.Remarks;

/** A file that names the agents and their links. */
public sealed interface NetworkFile permits TraceFile, GraphFile, PositionsFile {
  /** How to take any such file. */
  record Options(boolean directed, boolean exactIds) {}

  FiledNetwork read(Options options, Remarks remarks);
}
