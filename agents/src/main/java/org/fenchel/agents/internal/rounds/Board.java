package org.fenchel.agents.internal.rounds;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** Where each actor stands, readable even when an actor is stuck. No result depends on it. */
public final class Board {
  /** Twice the rounds done, plus one once the next round's messages are out. */
  private final AtomicIntegerArray phases;

  public Board(int actors) {
    phases = new AtomicIntegerArray(actors);
  }

  void post(int actor, int roundsDone, boolean waiting) {
    phases.setOpaque(actor, 2 * roundsDone + (waiting ? 1 : 0));
  }

  public int roundsDone(int actor) {
    return phases.getOpaque(actor) / 2;
  }

  /** Whether the actor has sent its messages for the next round and lacks a neighbour's. */
  public boolean waiting(int actor) {
    return phases.getOpaque(actor) % 2 == 1;
  }

  /** A number that changes whenever any actor moves on. */
  public long pulse() {
    return IntStream.range(0, phases.length()).mapToLong(phases::getOpaque).sum();
  }
}
