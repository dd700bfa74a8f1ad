package org.fenchel.agents.internal.linalg;

import java.util.stream.IntStream;

/**
 * The coordinates that l1 and l2 leave alone.
 *
 * @param every the last of every so many coordinates is one, and none is if this is 0
 * @param l2 their own, which is 0 unless a solver has added some
 */
public record Intercepts(int every, double l2) {
  public static final Intercepts NONE = new Intercepts(0, 0);

  public boolean has(int c) {
    return every > 0 && (c + 1) % every == 0;
  }

  public IntStream within(int dimension) {
    return IntStream.rangeClosed(1, every == 0 ? 0 : dimension / every).map(k -> k * every - 1);
  }

  public Intercepts stiffened(double curvature) {
    return every == 0 ? this : new Intercepts(every, l2 + curvature);
  }

  /** x, or a copy with these set to 0. */
  public double[] without(double[] x) {
    if (every == 0) {
      return x;
    }
    double[] rest = x.clone();
    within(x.length).forEach(c -> rest[c] = 0);
    return rest;
  }
}
