package org.fenchel.agents.internal.linalg;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums that lose nothing, and are rounded once at the end. So neither the order of the terms nor
 * their split among machines changes a bit.
 */
public final class ExactSums {
  private final double[] totals;

  /** The rounding errors of the totals. Their own errors go to {@code rest}, and are rare. */
  private final double[] errors;

  private @Nullable ExactSums rest;

  public ExactSums(int length) {
    totals = new double[length];
    errors = new double[length];
  }

  /** Joins the {@link #layers} of one or more of equal length. */
  public static ExactSums of(List<double[][]> parts) {
    ExactSums sums = new ExactSums(parts.get(0)[0].length);
    parts.stream().flatMap(Stream::of).forEach(layer -> sums.add(0, layer, 0, layer.length));
    return sums;
  }

  public void add(int place, double term) {
    double total = totals[place] + term;
    double error = Double.isFinite(total) ? error(totals[place], term, total) : 0;
    totals[place] = total;
    double sum = errors[place] + error;
    double lost = error(errors[place], error, sum);
    errors[place] = sum;
    if (lost != 0 && Double.isFinite(lost)) {
      rest = rest == null ? new ExactSums(totals.length) : rest;
      rest.add(place, lost);
    }
  }

  /** Adds a run of terms to the sums from a place on. */
  public void add(int place, double[] terms, int first, int count) {
    for (int k = 0; k < count; k++) {
      add(place + k, terms[first + k]);
    }
  }

  /** Knuth's exact a + b − sum. */
  private static double error(double a, double b, double sum) {
    double part = sum - a;
    return a - (sum - part) + (b - part);
  }

  /** Vectors that add up to the sums exactly. */
  public double[][] layers() {
    return Stream.concat(
            Stream.of(totals, errors), rest == null ? Stream.empty() : Stream.of(rest.layers()))
        .toArray(double[][]::new);
  }

  public double value(int place) {
    if (!Double.isFinite(totals[place]) || !Double.isFinite(errors[place])) {
      return totals[place];
    }
    double others = rest == null ? 0 : rest.value(place);
    double low = errors[place] + others;
    // Mostly the rest is far too small to tip the rounding, and the slow way is not needed.
    boolean clear =
        Math.abs(others) < Math.abs(low)
            && totals[place] + (low - 2 * Math.ulp(low))
                == totals[place] + (low + 2 * Math.ulp(low));
    if (others == 0 || clear) {
      return totals[place] + low;
    }
    return Stream.of(layers())
        .map(layer -> new BigDecimal(layer[place]))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  public double[] values(int first, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, k -> value(first + k));
    return values;
  }
}
