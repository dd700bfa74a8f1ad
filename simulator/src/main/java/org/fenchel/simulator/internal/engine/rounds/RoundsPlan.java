package org.fenchel.simulator.internal.engine.rounds;

import java.util.Optional;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;

/**
 * How the agents of a run in rounds are placed, and what they start from.
 *
 * @param period the rounds after which the links repeat and are worth keeping, or 0
 */
public record RoundsPlan(
    Experiment experiment,
    AgentOrdering ordering,
    Packing packing,
    int period,
    Optional<Checkpoint> from) {
  private static final double[] NOTHING = {};

  public int roundsDone() {
    return from.map(Checkpoint::round).orElse(0);
  }

  /** The memory of the agent on a rank; empty in a new run, or if the workers have it. */
  public double[] saved(int rank) {
    return from.isPresent() && from.get().memory() instanceof Memory.Whole whole
        ? whole.agents().of(ordering.agentAt(rank))
        : NOTHING;
  }
}
