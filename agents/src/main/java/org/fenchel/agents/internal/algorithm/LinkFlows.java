package org.fenchel.agents.internal.algorithm;

import java.util.stream.DoubleStream;

/**
 * Something whose w_i is made of flows over links, on which the two ends may differ for a while.
 * What it books here enters its own w and leaves the other end's, so the booked flows cancel.
 */
public interface LinkFlows {
  /** Takes one link's flow, as {@code factor} times a vector. */
  interface Sink {
    void book(int other, double factor, double[] vector);
  }

  void book(Sink sink);

  /** For each link, the other end and then the flow. */
  default double[] packedFlows() {
    DoubleStream.Builder packed = DoubleStream.builder();
    book(
        (other, factor, vector) -> {
          packed.add(other);
          for (double entry : vector) {
            packed.add(factor * entry);
          }
        });
    return packed.build().toArray();
  }
}
