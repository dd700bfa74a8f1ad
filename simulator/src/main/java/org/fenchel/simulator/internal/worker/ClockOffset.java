package org.fenchel.simulator.internal.worker;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * How far another worker's clock is from this one's, by Cristian's method: its stamp lies halfway
 * through a round trip. The shortest of the recent trips counts, since it has waited least.
 */
final class ClockOffset {
  /** Clocks drift, so older trips are forgotten. */
  private static final int RECENT = 16;

  private record Trip(long length, long offset) {}

  private final Deque<Trip> trips = new ArrayDeque<>();
  private @Nullable Trip shortest;

  /**
   * A question left and came back at these times, and was answered at {@code stamp} by the other
   * clock.
   */
  synchronized void add(long left, long stamp, long back) {
    if (trips.size() == RECENT) {
      trips.remove();
    }
    trips.add(new Trip(back - left, left + (back - left) / 2 - stamp));
    shortest = Collections.min(trips, Comparator.comparingLong(Trip::length));
  }

  /**
   * How long something with the other's stamp has been under way. It is 0 before the first trip.
   */
  synchronized long transit(long stamp, long now) {
    return shortest == null ? 0 : Math.max(0, now - stamp - shortest.offset);
  }
}
