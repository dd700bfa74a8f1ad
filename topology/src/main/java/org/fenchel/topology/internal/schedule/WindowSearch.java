package org.fenchel.topology.internal.schedule;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fenchel.topology.internal.graph.ConnectedComponents;

/** Finds a B that holds for a repeating trace: the smallest, unless the trace is very long. */
final class WindowSearch {
  /** Links and agents that the exact search may visit. */
  private static final long BUDGET = 60_000_000;

  private final Schedule trace;
  private final int period;
  private final long[] linksBefore;
  private long work;

  WindowSearch(Schedule trace, int period) {
    this.trace = trace;
    this.period = period;
    linksBefore = new long[2 * period + 1];
    for (int round = 0; round < 2 * period; round++) {
      linksBefore[round + 1] = linksBefore[round] + trace.links(round).size();
    }
  }

  int find() {
    int[] needed = new int[period];
    for (int start = 0; start < period; start++) {
      // A later start cannot finish earlier.
      needed[start] = shortestFrom(start, start == 0 ? 1 : Math.max(1, needed[start - 1] - 1));
      if (work > BUDGET) {
        return fromSegments();
      }
    }
    Map<Integer, Integer> neededAtStride = new HashMap<>();
    for (int window = needed[0]; window < period; window++) {
      int stride = stride(window, period);
      if (neededAtStride.computeIfAbsent(stride, step -> largest(needed, step)) <= window) {
        return window;
      }
    }
    return period;
  }

  /** Sooner or later, a window starts at every multiple of this within the period. */
  static int stride(int window, int period) {
    return BigInteger.valueOf(window).gcd(BigInteger.valueOf(period)).intValue();
  }

  private static int largest(int[] values, int stride) {
    return IntStream.range(0, values.length / stride).map(k -> values[k * stride]).max().orElse(0);
  }

  /**
   * Cuts the trace into connected segments. A window that always holds a whole one is connected.
   */
  private int fromSegments() {
    List<Integer> lengths = new ArrayList<>();
    int start = 0;
    while (start < period) {
      int length = shortestFrom(start, 1);
      if (start + length > period) {
        lengths.add(lengths.remove(lengths.size() - 1) + period - start);
        break;
      }
      lengths.add(length);
      start += length;
    }
    int window = 1;
    for (int k = 0; k < lengths.size(); k++) {
      window = Math.max(window, lengths.get(k) + lengths.get((k + 1) % lengths.size()) - 1);
    }
    return Math.min(window, period);
  }

  private int shortestFrom(int start, int atLeast) {
    int tooShort = atLeast - 1;
    int enough = atLeast;
    for (int stride = 1; enough < period && !connects(start, enough); stride *= 2) {
      tooShort = enough;
      enough = Math.min(period, enough + stride);
    }
    while (enough - tooShort > 1) {
      int middle = (enough + tooShort) >>> 1;
      if (connects(start, middle)) {
        enough = middle;
      } else {
        tooShort = middle;
      }
    }
    return enough;
  }

  private boolean connects(int start, int length) {
    long links = linksBefore[start + length] - linksBefore[start];
    if (links < trace.agents() - 1) {
      return false;
    }
    work += links + length + trace.agents();
    return ConnectedComponents.connect(trace.union(start, length));
  }
}
