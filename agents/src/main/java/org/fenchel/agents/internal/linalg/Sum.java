package org.fenchel.agents.internal.linalg;

/** Neumaier's compensated sum: its error does not grow with the number of terms. */
public final class Sum {
  private double total;
  private double lost;

  public void add(double term) {
    double next = total + term;
    lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    total = next;
  }

  public double value() {
    return Double.isFinite(total) ? total + lost : total;
  }
}
