package org.fenchel.simulator.internal.network;

import java.util.Iterator;
import java.util.List;
import org.fenchel.simulator.internal.diagnostics.Words;

/** Agents leave or join, and their neighbours are told. {@link Presence} adds these up. */
public record Membership(Event.Change change) implements Fault {
  static final Type LEAVE = type(Event.Effect.LEAVE);
  static final Type JOIN = type(Event.Effect.JOIN);

  private static Type type(Event.Effect effect) {
    String name = Words.name(effect);
    return new Type(
        name,
        List.of("agents", "at"),
        entry -> new Membership(new Event.Change(entry.time("at"), name, entry.agents(), effect)));
  }

  @Override
  public Iterator<Event.Change> changes() {
    return List.of(change).iterator();
  }
}
