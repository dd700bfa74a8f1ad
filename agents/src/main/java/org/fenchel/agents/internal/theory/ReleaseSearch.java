package org.fenchel.agents.internal.theory;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * Finds the automatic release of push-fenchel by trial. The trials run the iteration on this
 * schedule for the quadratics θ_i x²/2, whose x_i answer a change of w_i as strongly as any
 * objective with that θ_i can. A large release can be stable for those and not for others, so
 * stability is also tried on stiffer ones.
 */
public final class ReleaseSearch {
  /** The factor between the edge of stability and the release that is taken. */
  private static final double MARGIN = 2.5;

  private static final double LEAST = 0x1p-40;

  /** The agents and links that one trial may visit, in all its rounds. */
  private static final double BUDGET = 2e7;

  /** A schedule that does not repeat is tried on this many of its windows, in turn. */
  private static final int WINDOWS = 64;

  private static final double SETTLED = 1e-6;
  private static final double EXPLODED = 1e4;

  private final List<LinkSet> rounds;
  private final double[] lipschitz;
  private final double step;
  private final double[] start;

  /**
   * For each agent, the change of x for a change of w, if its objective is 2 to 10 times as curved
   * as θ_i.
   */
  private final double[] stiffer;

  private final int window;
  private final long length;

  public ReleaseSearch(
      Schedule schedule, double[] lipschitz, double step, UniformRandomProvider random) {
    this.lipschitz = lipschitz;
    this.step = step;
    window = schedule.window();
    start = random.doubles(lipschitz.length).toArray();
    stiffer =
        Arrays.stream(lipschitz).map(largest -> largest * random.nextDouble(0.1, 0.5)).toArray();
    double work =
        lipschitz.length
            + IntStream.range(0, window)
                .map(round -> schedule.links(round).size())
                .average()
                .orElseThrow();
    length = (long) Math.max(32.0 * window, BUDGET / work);
    int windows = (int) Math.max(1, Math.min(WINDOWS, BUDGET / 10 / work / window));
    rounds =
        IntStream.range(0, schedule.period().orElse(windows * window))
            .mapToObj(schedule::links)
            .toList();
  }

  /**
   * The fastest release that keeps the margin. A larger one can be slow, since a surplus is
   * released before it has travelled.
   */
  public double find() {
    double stable = 1;
    while (stable > LEAST && !isStable(stable)) {
      stable /= 2;
    }
    if (stable < 1 && isStable(1.4 * stable)) {
      stable *= 1.4;
    }
    double release = stable / MARGIN;
    double rate = rate(release, lipschitz);
    while (release > LEAST) {
      double next = rate(release / 2, lipschitz);
      if (rate > 0 && next <= 1.05 * rate) {
        break;
      }
      release /= 2;
      rate = next;
    }
    // Two digits are easy to quote.
    return new BigDecimal(release, new MathContext(2)).doubleValue();
  }

  private boolean isStable(double release) {
    return rate(release, lipschitz) > 0 && rate(release, stiffer) > 0;
  }

  /**
   * By how much the logarithm of the error falls in a round. A trial that is cut short is judged by
   * its second half.
   */
  private double rate(double release, double[] response) {
    double[] x = start.clone();
    double[] surplus = new double[x.length];
    Arrays.setAll(surplus, i -> start[i] / lipschitz[i]);
    double first = error(x, surplus);
    double least = first;
    double[] highest = new double[4];
    for (long round = 1; round < length; round++) {
      advance(rounds.get((int) (round % rounds.size())), release, response, x, surplus);
      if (round % window == 0) {
        double error = error(x, surplus);
        if (!(error < EXPLODED * least)) {
          return -1;
        }
        if (error < SETTLED * first) {
          return -StrictMath.log(SETTLED) / round;
        }
        least = Math.min(least, error);
        int quarter = (int) (4 * round / length);
        highest[quarter] = Math.max(highest[quarter], error);
      }
    }
    return StrictMath.log(highest[2] / highest[3]) * 4 / length;
  }

  /** The spread of the x_i, and the most that a surplus would move one. */
  private double error(double[] x, double[] surplus) {
    double low = x[0];
    double high = x[0];
    double pending = 0;
    for (int i = 0; i < x.length; i++) {
      low = Math.min(low, x[i]);
      high = Math.max(high, x[i]);
      pending = Math.max(pending, Math.abs(surplus[i]) * lipschitz[i]);
    }
    return high - low + pending;
  }

  private void advance(
      LinkSet links, double release, double[] response, double[] x, double[] surplus) {
    double[] gaps = new double[x.length];
    int[] heard = new int[x.length];
    int[] sent = new int[x.length];
    forEachDirection(
        links,
        (from, to) -> {
          gaps[to] += x[to] - x[from];
          heard[to]++;
          sent[from]++;
        });
    double[] shares = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double moved = step / lipschitz[i] * gaps[i] / (1 + heard[i]) - release * surplus[i];
      x[i] -= response[i] * moved;
      shares[i] = (surplus[i] + moved) / (1 + sent[i]);
      surplus[i] = shares[i];
    }
    forEachDirection(links, (from, to) -> surplus[to] += shares[from]);
  }

  private interface Direction {
    void visit(int from, int to);
  }

  private static void forEachDirection(LinkSet links, Direction direction) {
    for (int link = 0; link < links.size(); link++) {
      direction.visit(links.from(link), links.to(link));
      if (!links.directed()) {
        direction.visit(links.to(link), links.from(link));
      }
    }
  }
}
