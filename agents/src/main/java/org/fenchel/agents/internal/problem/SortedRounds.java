package org.fenchel.agents.internal.problem;

/** Searches in rounds that are in ascending order, and may repeat. */
final class SortedRounds {
  private SortedRounds() {}

  /** How many are at most {@code round}. */
  static int countUpTo(int[] rounds, long round) {
    int low = 0;
    int high = rounds.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rounds[middle] <= round) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** {@link Timeline#nextChange}, where changes come {@code delay} after each of the rounds. */
  static int next(int[] rounds, long delay, int round) {
    int passed = countUpTo(rounds, round - delay);
    return passed == rounds.length
        ? Timeline.NEVER
        : (int) Math.min(Timeline.NEVER, rounds[passed] + delay);
  }

  /** {@link Timeline#lastChange}, likewise. */
  static int last(int[] rounds, long delay, int round) {
    int passed = countUpTo(rounds, round - delay);
    return passed == 0 ? 0 : (int) (rounds[passed - 1] + delay);
  }
}
