package org.fenchel.topology.internal.graph;

/**
 * A link set as neighbour lists, each in ascending order.
 *
 * <p>Every message of a round has a <em>slot</em>: its place when all messages are ordered by
 * receiver and then by sender. Filing messages by slot makes the order of arrival irrelevant.
 */
public final class Adjacency {
  private final int[] firstOut;
  private final int[] receivers;
  private final int[] firstSlot;
  private final int[] senders;
  private final int[] slots;

  public Adjacency(LinkSet links) {
    boolean directed = links.directed();
    int agents = links.agents();
    firstOut = new int[agents + 1];
    firstSlot = directed ? new int[agents + 1] : firstOut;
    for (int link = 0; link < links.size(); link++) {
      firstOut[links.from(link) + 1]++;
      firstSlot[links.to(link) + 1]++;
    }
    accumulate(firstOut);
    if (directed) {
      accumulate(firstSlot);
    }
    receivers = new int[firstOut[agents]];
    senders = directed ? new int[receivers.length] : receivers;
    slots = new int[receivers.length];
    int[] nextOut = firstOut.clone();
    int[] nextSlot = directed ? firstSlot.clone() : nextOut;
    for (int link = 0; link < links.size(); link++) {
      int out = nextOut[links.from(link)]++;
      int slot = nextSlot[links.to(link)]++;
      receivers[out] = links.to(link);
      senders[slot] = links.from(link);
      slots[out] = slot;
      if (!directed) {
        slots[slot] = out;
      }
    }
  }

  private static void accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
  }

  public int agents() {
    return firstOut.length - 1;
  }

  public int outDegree(int agent) {
    return firstOut[agent + 1] - firstOut[agent];
  }

  public int inDegree(int agent) {
    return firstSlot[agent + 1] - firstSlot[agent];
  }

  /** The k-th agent that this one sends to. */
  public int receiver(int agent, int k) {
    return receivers[firstOut[agent] + k];
  }

  /** The k-th agent that this one hears from. */
  public int sender(int agent, int k) {
    return senders[firstSlot[agent] + k];
  }

  /** The slot of the message to {@link #receiver receiver(agent, k)}. */
  public int slot(int agent, int k) {
    return slots[firstOut[agent] + k];
  }

  /** The number of messages addressed to lower-numbered agents. */
  public int firstSlot(int agent) {
    return firstSlot[agent];
  }
}
