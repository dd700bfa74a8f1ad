package org.fenchel.agents.internal.host;

import java.util.function.DoubleSupplier;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.state.StateCodec;
import org.fenchel.agents.internal.state.Stateful;

/**
 * A running agent.
 *
 * @param value its local objective at its current state, for the monitor
 * @param surroundings what else a checkpoint must hold for it
 */
public record HostedAgent(Agent agent, DoubleSupplier value, Stateful surroundings)
    implements Stateful {
  public HostedAgent(Agent agent, DoubleSupplier value) {
    this(agent, value, codec -> {});
  }

  @Override
  public void exchange(StateCodec codec) {
    surroundings.exchange(codec);
    ((Stateful) agent).exchange(codec);
  }

  /** Gives the agent a saved state, unless that is empty. */
  public HostedAgent restored(double[] saved) {
    if (saved.length > 0) {
      StateCodec.play(saved, this);
    }
    return this;
  }
}
