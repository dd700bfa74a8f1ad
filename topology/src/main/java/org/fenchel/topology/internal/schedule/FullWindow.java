package org.fenchel.topology.internal.schedule;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Looks for a short window in which every link comes up, and not just enough of them to connect the
 * agents.
 */
public final class FullWindow {
  private static final int MOST_WINDOWS = 4;

  private FullWindow() {}

  /** B if that will do, or else the multiple of B that holds a short period, or else 0. */
  public static int of(Schedule schedule) {
    int window = schedule.window();
    if (schedule.distinctWindows().equals(OptionalInt.of(1))
        || eachWindowHoldsEveryLink(schedule)) {
      return window;
    }
    return shortPeriod(schedule).stream()
        .map(period -> period + Math.floorMod(-period, window))
        .findFirst()
        .orElse(0);
  }

  /**
   * The rounds after which the links first repeat, if these are only a few windows. A trace may
   * hold many repeats.
   */
  public static OptionalInt shortPeriod(Schedule schedule) {
    int length = schedule.period().orElse(0);
    return IntStream.rangeClosed(1, Math.min(length, MOST_WINDOWS * schedule.window()))
        .filter(
            period ->
                length % period == 0
                    && IntStream.range(period, length)
                        .allMatch(
                            round -> schedule.links(round).equals(schedule.links(round - period))))
        .findFirst();
  }

  private static boolean eachWindowHoldsEveryLink(Schedule schedule) {
    if (schedule.period().isEmpty()) {
      return false;
    }
    int period = schedule.period().getAsInt();
    int links = schedule.allLinks().orElseThrow().size();
    int stride = WindowSearch.stride(schedule.window(), period);
    return IntStream.range(0, period / stride)
        .allMatch(k -> schedule.union(k * stride, schedule.window()).size() == links);
  }
}
