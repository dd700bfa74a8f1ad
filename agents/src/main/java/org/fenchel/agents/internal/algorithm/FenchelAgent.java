package org.fenchel.agents.internal.algorithm;

import java.util.Arrays;
import org.fenchel.agents.Inbox;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.Round;

/**
 * Algorithm 1 of Wu and Lu: w_i ← w_i − α Σ h_ij (x_i − x_j), then x_i ← ∇d_i(w_i). A message is
 * x_i followed by deg_i · L_i.
 */
public final class FenchelAgent implements DualAgent {
  private final Conjugate conjugate;
  private final LinkWeights weights;
  private final Steps steps;
  private final double[] w;
  private final double[] x;

  public FenchelAgent(Conjugate conjugate, LinkWeights weights, Steps steps, double[] start) {
    this.conjugate = conjugate;
    this.weights = weights;
    this.steps = steps;
    w = start.clone();
    x = new double[w.length];
    conjugate.gradient(w, x);
  }

  @Override
  public double[] message(Round round) {
    double[] message = Arrays.copyOf(x, x.length + 1);
    message[x.length] = load(round);
    return message;
  }

  @Override
  public void update(Round round, Inbox inbox) {
    if (inbox.size() == 0) {
      return;
    }
    double step = steps.at(round.number());
    for (int k = 0; k < inbox.size(); k++) {
      double[] other = inbox.message(k);
      double rate = step * weights.weight(load(round), other[x.length]);
      for (int c = 0; c < x.length; c++) {
        w[c] -= rate * (x[c] - other[c]);
      }
    }
    conjugate.gradient(w, x);
  }

  private double load(Round round) {
    return round.degree() * conjugate.lipschitz();
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] w() {
    return w;
  }
}
