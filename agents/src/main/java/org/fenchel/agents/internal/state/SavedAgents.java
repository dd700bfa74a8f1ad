package org.fenchel.agents.internal.state;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fenchel.agents.StateCodec;

/**
 * Every agent's recorded state, by number. It points into the arrays that actors sent, to spare a
 * copy.
 */
public final class SavedAgents {
  private final double[][] recordings;
  private final int[] starts;

  public SavedAgents(int agents) {
    recordings = new double[agents][];
    starts = new int[agents];
  }

  /**
   * Takes the result of {@link StateCodec#recordEach}, whose k-th state belongs to {@code
   * agentAt(k)}.
   */
  public void add(double[] recording, IntUnaryOperator agentAt) {
    for (int k = 0, start = 0; start < recording.length; k++, start += 1 + (int) recording[start]) {
      int agent = agentAt.applyAsInt(k);
      recordings[agent] = recording;
      starts[agent] = start;
    }
  }

  public int size() {
    return starts.length;
  }

  public double[] of(int agent) {
    int start = starts[agent];
    return Arrays.copyOfRange(
        recordings[agent], start + 1, start + 1 + (int) recordings[agent][start]);
  }

  /** All states in order, each behind its length, as {@link #add} takes them. */
  public double[] recording() {
    double[] all =
        new double
            [IntStream.range(0, size())
                .map(agent -> 1 + (int) recordings[agent][starts[agent]])
                .sum()];
    for (int agent = 0, at = 0; agent < size(); agent++) {
      int length = 1 + (int) recordings[agent][starts[agent]];
      System.arraycopy(recordings[agent], starts[agent], all, at, length);
      at += length;
    }
    return all;
  }
}
