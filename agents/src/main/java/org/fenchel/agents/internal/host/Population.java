package org.fenchel.agents.internal.host;

import java.util.function.IntFunction;
import org.fenchel.agents.internal.channel.ChannelNoise;
import org.fenchel.agents.internal.channel.MessageCost;

/**
 * The agents of a run, not yet started.
 *
 * @param start builds one agent; it is called by the actor that will hold it
 */
public record Population(
    int size,
    StateLayout layout,
    IntFunction<HostedAgent> start,
    MessageCost cost,
    ChannelNoise noise) {}
