package org.fenchel.agents.internal.autonomy;

import org.fenchel.agents.Inbox;
import org.fenchel.agents.Round;

/**
 * A round as the agent within the layer sees it: counted from its own start, and with only its own
 * messages.
 */
record InnerRound(Round outer, int number, int[] senders, double[][] messages)
    implements Round, Inbox {
  /** For sending, when nothing has arrived yet. */
  InnerRound(Round outer, int number) {
    this(outer, number, new int[0], new double[0][]);
  }

  @Override
  public int degree() {
    return outer.degree();
  }

  @Override
  public int receiver(int k) {
    return outer.receiver(k);
  }

  @Override
  public int size() {
    return senders.length;
  }

  @Override
  public int sender(int k) {
    return senders[k];
  }

  @Override
  public double[] message(int k) {
    return messages[k];
  }
}
