package org.fenchel.agents.internal.host;

import java.util.function.DoubleSupplier;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.state.Stateful;
import org.fenchel.agents.internal.state.Tape;

/**
 * A running agent.
 *
 * @param value its local objective at its current state, for the monitor
 */
public record Member(Agent agent, DoubleSupplier value) {
  /** Gives the agent a saved state, unless that is empty. */
  public Member restored(double[] saved) {
    if (saved.length > 0) {
      Tape.play(saved, (Stateful) agent);
    }
    return this;
  }
}
