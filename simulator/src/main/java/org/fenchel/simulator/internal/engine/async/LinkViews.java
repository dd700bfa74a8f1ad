package org.fenchel.simulator.internal.engine.async;

import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.async.ProtocolType;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Neighbourhoods;
import org.fenchel.topology.internal.schedule.Schedule;

/** The links that each protocol shows to an agent when it wakes. */
final class LinkViews {
  private final Schedule schedule;
  private final ProtocolType.Links shown;
  private final Neighbourhoods neighbourhoods;
  private final NavigableMap<Integer, Adjacency> rounds = new TreeMap<>();
  private final BitSet gone = new BitSet();
  private LinkSet known;
  private Adjacency knownLinks;
  private Adjacency up;
  private int period;

  LinkViews(Schedule schedule, ProtocolType.Links shown) {
    this.schedule = schedule;
    this.shown = shown;
    neighbourhoods = new Neighbourhoods(schedule);
    known = schedule.allLinks().orElseGet(() -> schedule.links(0));
    knownLinks = new Adjacency(known);
    up = neighbourhoods.at(0);
  }

  /** Moves on to a period, and returns the links that are up in it. */
  Adjacency enter(int next) {
    period = next;
    up =
        gone.isEmpty()
            ? neighbourhoods.at(period)
            : new Adjacency(schedule.links(period).without(gone));
    if (shown == ProtocolType.Links.ALL && schedule.allLinks().isEmpty()) {
      know(LinkSet.union(List.of(known, schedule.links(period))).without(gone));
    }
    return up;
  }

  void remove(BitSet leavers) {
    gone.or(leavers);
    know(known.without(gone));
    up = new Adjacency(schedule.links(period).without(gone));
  }

  private void know(LinkSet links) {
    if (links.size() != known.size() || !links.equals(known)) {
      known = links;
      knownLinks = new Adjacency(links);
    }
  }

  boolean isPresent(int agent) {
    return !gone.get(agent);
  }

  int[] present() {
    return IntStream.range(0, schedule.agents()).filter(this::isPresent).toArray();
  }

  /** What an agent is shown that has finished this many rounds. */
  Adjacency shownAfter(int roundsDone) {
    return switch (shown) {
      case ALL -> knownLinks;
      case UP -> up;
      case OF_ROUND -> rounds.computeIfAbsent(roundsDone, neighbourhoods::at);
    };
  }

  /** Every agent has finished this many rounds. */
  void forgetBefore(int round) {
    rounds.headMap(round).clear();
  }

  /**
   * The links over which a waking may send at once, in either direction; empty if it may be any.
   */
  Optional<Adjacency> reach() {
    return shown != ProtocolType.Links.OF_ROUND
        ? Optional.of(up)
        : schedule.allLinks().map(all -> knownLinks);
  }
}
