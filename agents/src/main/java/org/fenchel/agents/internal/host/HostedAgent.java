package org.fenchel.agents.internal.host;

import java.util.function.DoubleSupplier;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.state.StateCodec;
import org.fenchel.agents.internal.state.Stateful;

/**
 * A running agent.
 *
 * @param value its local objective at its current state, for the monitor
 */
public record HostedAgent(Agent agent, DoubleSupplier value) {
  /** Gives the agent a saved state, unless that is empty. */
  public HostedAgent restored(double[] saved) {
    if (saved.length > 0) {
      StateCodec.play(saved, (Stateful) agent);
    }
    return this;
  }
}
