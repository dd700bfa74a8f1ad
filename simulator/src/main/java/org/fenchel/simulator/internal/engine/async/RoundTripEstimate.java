package org.fenchel.simulator.internal.engine.async;

import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.async.ProtocolType;
import org.fenchel.agents.internal.channel.Delivery;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.LinkModel;
import org.fenchel.simulator.internal.network.LinkQuality;
import org.fenchel.simulator.internal.scenario.AsyncSpec;

/** The time after which an answer should have been read, if nothing was lost. */
record RoundTripEstimate(AsyncSpec spec, LinkModel links, Delivery delivery, long[] computing)
    implements ProtocolType.RoundTrips {

  /**
   * A message and its answer each wait for a processor and a link, travel, and wait for a waking.
   */
  @Override
  public long of(Envelope envelope, int roundsDone) {
    int from = envelope.from();
    int to = envelope.to();
    LinkQuality quality = links.quality(from, to);
    long bits = envelope.packet().bits(delivery.format());
    double added =
        (double) computing[from]
            + (double) computing[to]
            + (double) quality.transmission(bits)
            + (double) links.travel(quality, from, to, roundsDone);
    return 2 * (quality.latency().mean() + spec.waking().interval().mean())
        + Delay.rounded(2 * added);
  }
}
