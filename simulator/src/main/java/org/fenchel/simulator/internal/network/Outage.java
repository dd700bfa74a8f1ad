package org.fenchel.simulator.internal.network;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.fenchel.simulator.internal.diagnostics.Words;

/** The agents neither wake nor hear for a while. Nobody is told. */
public record Outage(Kind kind, int[] agents, Interval during) implements Fault {
  /** Whether they keep their state. */
  public enum Kind {
    PAUSE(Event.Effect.NONE),
    CRASH(Event.Effect.CRASH);

    private final Event.Effect effect;

    Kind(Event.Effect effect) {
      this.effect = effect;
    }

    public Event.Change change(long time, int[] agents, boolean begins) {
      return begins
          ? new Event.Change(time, Words.name(this), agents, effect)
          : new Event.Change(time, Words.name(this) + "-end", agents, Event.Effect.NONE);
    }
  }

  static final Type PAUSE = type(Kind.PAUSE);
  static final Type CRASH = type(Kind.CRASH);

  private static Type type(Kind kind) {
    return new Type(
        Words.name(kind),
        List.of("agents", "from", "until"),
        entry -> new Outage(kind, entry.agents(), entry.interval(entry.time("from"))));
  }

  @Override
  public Iterator<Event.Change> changes() {
    return List.of(
            kind.change(during.from(), agents, true), kind.change(during.until(), agents, false))
        .iterator();
  }

  @Override
  public double longestWait(double sleep, double end) {
    return during.lengthIfBefore(end);
  }

  @Override
  public boolean crashes() {
    return kind == Kind.CRASH;
  }

  @Override
  public boolean silences(int agent, long time) {
    return during.contains(time) && Arrays.binarySearch(agents, agent) >= 0;
  }
}
