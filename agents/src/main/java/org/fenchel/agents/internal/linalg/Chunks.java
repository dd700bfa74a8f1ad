package org.fenchel.agents.internal.linalg;

import java.util.stream.IntStream;

/**
 * Sums over many rows, in chunks that depend on the sizes alone, so that any threads give the same
 * bits.
 */
public final class Chunks {
  /** The multiplications that are worth a thread. */
  private static final double WORK = 500_000;

  private static final int MOST = 8;

  /** Adds the terms of some rows to a sum. */
  public interface Terms {
    void add(int from, int to, double[] sum);
  }

  private Chunks() {}

  public static void add(int rows, double work, double[] sum, Terms terms) {
    // Each chunk has a sum of its own, which must not outweigh its work.
    int chunks =
        Integer.highestOneBit((int) Math.min(MOST, work / Math.max(WORK, 100.0 * sum.length)));
    if (chunks <= 1) {
      terms.add(0, rows, sum);
      return;
    }
    sideBySide(IntStream.range(0, chunks))
        .mapToObj(
            chunk -> {
              double[] own = new double[sum.length];
              terms.add(
                  (int) ((long) rows * chunk / chunks), (int) (rows * (chunk + 1L) / chunks), own);
              return own;
            })
        .toList()
        .forEach(own -> Vectors.addScaled(sum, 1, own));
  }

  /**
   * Uses all cores, unless this is the thread of an actor or of such a stream, whose peers use
   * them.
   */
  public static IntStream sideBySide(IntStream tasks) {
    return java.util.concurrent.ForkJoinTask.inForkJoinPool() ? tasks : tasks.parallel();
  }
}
