package org.fenchel.agents.internal.host;

import org.fenchel.agents.internal.channel.ChannelNoise;
import org.fenchel.agents.internal.channel.MessageCost;

/** The agents of a run, not yet started. */
public record Population(
    int size, StateLayout layout, Starter starter, MessageCost cost, ChannelNoise noise) {
  /** Builds one agent, with the data of a round. It is called by the actor that will hold it. */
  public interface Starter {
    HostedAgent start(int agent, int round);
  }
}
