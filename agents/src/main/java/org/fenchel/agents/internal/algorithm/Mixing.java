package org.fenchel.agents.internal.algorithm;

import java.util.Arrays;
import org.fenchel.agents.Inbox;
import org.fenchel.agents.Round;
import org.fenchel.agents.internal.linalg.Vectors;

/** One agent's row of the two mixing matrices, applied to a stacked state. */
final class Mixing {
  private Mixing() {}

  /** The message for {@link #average}: the state, then the degree. */
  static double[] offer(double[] state, Round round) {
    double[] message = Arrays.copyOf(state, state.length + 1);
    message[state.length] = round.degree();
    return message;
  }

  /** state ← W state, with W_ij = 1/(1 + max(deg_i, deg_j)) and rows that sum to 1. */
  static void average(double[] state, Round round, Inbox inbox) {
    int degree = round.degree();
    int messages = inbox.size();
    double own = 1;
    for (int k = 0; k < messages; k++) {
      own -= weight(degree, inbox.message(k));
    }
    for (int c = 0; c < state.length; c++) {
      state[c] *= own;
    }
    for (int k = 0; k < messages; k++) {
      double[] message = inbox.message(k);
      Vectors.addScaled(state, weight(degree, message), message);
    }
  }

  private static double weight(int degree, double[] message) {
    double other = message[message.length - 1];
    return 1 / (1 + (other > degree ? other : degree));
  }

  /** The message for {@link #push}: an equal share of the state. */
  static double[] share(double[] state, Round round) {
    double[] share = new double[state.length];
    Vectors.addScaled(share, 1.0 / (1 + round.degree()), state);
    return share;
  }

  /** state ← C state, with C_ij = 1/(1 + outdeg_j). */
  static void push(double[] state, Round round, Inbox inbox) {
    double kept = 1.0 / (1 + round.degree());
    for (int c = 0; c < state.length; c++) {
      state[c] *= kept;
    }
    for (int k = 0; k < inbox.size(); k++) {
      Vectors.addScaled(state, 1, inbox.message(k));
    }
  }
}
