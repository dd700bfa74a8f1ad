package org.fenchel.simulator.internal.engine.async;

import java.util.stream.IntStream;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;

/** How many rounds each agent has finished, under a protocol that has rounds. */
final class RoundsDone implements Stateful {
  private final int[] own;
  private int[] rounds;
  private int least;
  private long slowestAgents;

  /** Of so many agents, only the {@code own} ones count. */
  RoundsDone(int agents, int[] own) {
    this.own = own;
    rounds = new int[agents];
    slowestAgents = own.length;
  }

  int of(int agent) {
    return rounds[agent];
  }

  /** The rounds of the slowest agent. */
  int least() {
    return least;
  }

  /** The rounds that some agents have finished, and others have not. */
  IntStream begun() {
    return IntStream.rangeClosed(least + 1, IntStream.of(rounds).max().orElseThrow());
  }

  void raise(int agent) {
    if (rounds[agent]++ == least && --slowestAgents == 0) {
      count();
    }
  }

  private void count() {
    least = IntStream.of(own).map(this::of).min().orElseThrow();
    slowestAgents = IntStream.of(own).map(this::of).filter(done -> done == least).count();
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    rounds = codec.wholes(rounds);
    count();
  }
}
