package org.fenchel.agents.internal.host;

import org.fenchel.agents.internal.algorithm.DualAgent;

/** How an agent's observed state lies in an array: its value, x, and then w if it has one. */
public record StateLayout(int dimension, boolean dual) {
  public int width() {
    return 1 + (dual ? 2 : 1) * dimension;
  }

  public int valueAt(int agent) {
    return agent * width();
  }

  public int xAt(int agent) {
    return valueAt(agent) + 1;
  }

  public int wAt(int agent) {
    return xAt(agent) + dimension;
  }

  /** Copies a member's state into place {@code agent} of {@code states}. */
  public void observe(HostedAgent hosted, double[] states, int agent) {
    states[valueAt(agent)] = hosted.value();
    System.arraycopy(hosted.agent().x(), 0, states, xAt(agent), dimension);
    if (hosted.agent() instanceof DualAgent holder) {
      System.arraycopy(holder.w(), 0, states, wAt(agent), dimension);
    }
  }
}
