package org.fenchel.agents.internal.rounds;

import java.util.stream.IntStream;
import org.fenchel.agents.internal.host.Population;

/**
 * When agents report their state. It depends on the scenario alone, and so do the results.
 *
 * @param every rounds between rows of the log
 * @param alsoEvery rounds between other states that the monitor must see
 * @param batchRounds rounds that the scheduler announces at once; each batch ends with a report
 */
public record ReportSchedule(int every, int alsoEvery, int batchRounds, int lastRound) {
  /** Batches that may be under way at once. */
  public static final int BATCHES_AHEAD = 2;

  /**
   * Batches long enough to hide the cost of announcing them, and short enough to stop soon. {@code
   * flows} counts the numbers that a report holds beside the states.
   */
  public static ReportSchedule of(
      int every,
      int alsoEvery,
      int lastRound,
      Population population,
      double flows,
      double workPerRound) {
    // Every batch ends with a copy of all states, which ten rounds make up for unless they are very
    // slow.
    double work = workPerRound + 300.0 * population.size();
    double byWork = Math.max(1e9 / work, work < 1e9 ? 10 : 4);
    double rowsInMemory =
        Math.max(1, 2e6 / ((double) population.size() * population.layout().width() + flows));
    int batch = (int) Math.min(256, Math.min(byWork, Math.min(every, alsoEvery) * rowsInMemory));
    return new ReportSchedule(
        every, alsoEvery, batch < every ? batch : batch - batch % every, lastRound);
  }

  public boolean endsBatch(int round) {
    return round % batchRounds == 0 || round == lastRound;
  }

  public boolean reports(int round) {
    return round % every == 0 || round % alsoEvery == 0 || endsBatch(round);
  }

  /** The rounds that are reported in the batch that follows {@code roundsDone}. */
  public int[] reportsAfter(int roundsDone) {
    int end = Math.min(lastRound, roundsDone - roundsDone % batchRounds + batchRounds);
    return IntStream.rangeClosed(roundsDone + 1, end).filter(this::reports).toArray();
  }

  /** How far agents may go once the monitor has seen the batch that ends at {@code round}. */
  public int allowedAfter(int round) {
    return (int)
        Math.min(lastRound, round - round % batchRounds + (long) BATCHES_AHEAD * batchRounds);
  }
}
