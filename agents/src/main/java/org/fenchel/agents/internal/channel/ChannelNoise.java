package org.fenchel.agents.internal.channel;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fenchel.agents.Inbox;
import org.fenchel.topology.internal.random.Streams;

/**
 * Gaussian noise on the vector entries of messages. It depends on the link and on the message's
 * number alone, so it has no state, and a repeat carries the same noise.
 *
 * @param first where the entries start in a message
 */
public record ChannelNoise(double deviation, long seed, int first, int entries) {
  public static final ChannelNoise NONE = new ChannelNoise(0, 0, 0, 0);

  public boolean isSilent() {
    return deviation == 0;
  }

  /** The noise on one message. The number is that of its round, or its time. */
  public Draw on(int from, int to, long number) {
    Streams link = new Streams(new Streams(seed).of("noise", (long) from << 32 | to).nextLong());
    return new Draw(this, ZigguratSampler.NormalizedGaussian.of(link.of("message", number)));
  }

  /** Makes noisy copies. */
  public record Draw(ChannelNoise noise, ContinuousSampler normal) {
    public double[] message(double[] clean) {
      return add(clean, noise.first, noise.entries);
    }

    public double[] vector(double[] clean) {
      return add(clean, 0, clean.length);
    }

    private double[] add(double[] clean, int from, int count) {
      double[] noisy = clean.clone();
      for (int at = from; at < from + count; at++) {
        noisy[at] += noise.deviation * normal.sample();
      }
      return noisy;
    }
  }

  /** What an agent hears of a round's messages. */
  public Inbox heard(Inbox clean, int agent, int round) {
    double[][] messages = new double[clean.size()][];
    Arrays.setAll(messages, k -> on(clean.sender(k), agent, round).message(clean.message(k)));
    return new Inbox() {
      @Override
      public int size() {
        return messages.length;
      }

      @Override
      public int sender(int k) {
        return clean.sender(k);
      }

      @Override
      public double[] message(int k) {
        return messages[k];
      }
    };
  }
}
