package org.fenchel.agents.internal.rounds;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** Where each actor stands, readable even when an actor is stuck. No result depends on it. */
public final class ProgressTable {
  /** The parts of a round, in order. */
  public enum Phase {
    BETWEEN_ROUNDS,
    WAITING,
    COMPUTING
  }

  private static final Phase[] PHASES = Phase.values();

  private final int first;
  private final AtomicLongArray marks;
  private volatile boolean closed;

  /** For the actors from {@code first} up to, but without, {@code end}. */
  public ProgressTable(int first, int end) {
    this.first = first;
    marks = new AtomicLongArray(end - first);
  }

  void post(int actor, int roundsDone, Phase phase) {
    marks.setOpaque(actor - first, (long) PHASES.length * roundsDone + phase.ordinal());
  }

  public int roundsDone(int actor) {
    return (int) (marks.getOpaque(actor - first) / PHASES.length);
  }

  public Phase phase(int actor) {
    return PHASES[(int) (marks.getOpaque(actor - first) % PHASES.length)];
  }

  /** Whether the actor's messages are out for the round that follows {@code roundsDone}. */
  public boolean hasSent(int actor, int roundsDone) {
    return marks.getOpaque(actor - first) > (long) PHASES.length * roundsDone;
  }

  int first() {
    return first;
  }

  int end() {
    return first + marks.length();
  }

  /** The rounds that every actor has done. */
  public int slowest() {
    return IntStream.range(first, end()).map(this::roundsDone).min().orElseThrow();
  }

  /** A number that changes whenever any actor moves on. */
  public long heartbeat() {
    return IntStream.range(0, marks.length()).mapToLong(marks::getOpaque).sum();
  }

  /** Tells the actors that the run is over, so that none works through the rest of its batch. */
  public void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }
}
