package org.fenchel.agents.internal.async;

import org.fenchel.agents.internal.channel.ChannelNoise;

/** A packet on its way. Times are nanoseconds from the start of the run. */
public record Envelope(int from, int to, long sentAt, Packet packet) {
  Envelope with(ChannelNoise noise) {
    return new Envelope(
        from, to, sentAt, packet.with(number -> noise.on(from, to, number), sentAt));
  }
}
