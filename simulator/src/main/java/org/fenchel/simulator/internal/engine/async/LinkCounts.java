package org.fenchel.simulator.internal.engine.async;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.async.Activation;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.async.NeighbourMap;
import org.fenchel.agents.internal.async.Staleness;
import org.fenchel.simulator.internal.monitor.state.LinkCount;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.schedule.Schedule;

/** Counts each direction of each link, for {@code monitor.links}. */
final class LinkCounts implements Stateful {
  private static final class Tally {
    private final Staleness ages = new Staleness();
    private long messages;
    private long lost;
  }

  private final List<NeighbourMap<Tally>> bySender;

  /** A link that the schedule does not name beforehand is counted from its first message. */
  LinkCounts(Schedule schedule) {
    bySender = Stream.generate(NeighbourMap<Tally>::new).limit(schedule.agents()).toList();
    schedule
        .allLinks()
        .map(Adjacency::new)
        .ifPresent(
            links -> {
              for (int from = 0; from < links.agents(); from++) {
                for (int to : links.receivers(from)) {
                  tally(from, to);
                }
              }
            });
  }

  private Tally tally(int from, int to) {
    Tally known = bySender.get(from).get(to);
    return known == null ? bySender.get(from).put(to, new Tally()) : known;
  }

  void sent(Envelope envelope, boolean arrives) {
    Tally tally = tally(envelope.from(), envelope.to());
    tally.messages++;
    tally.lost += arrives ? 0 : 1;
  }

  void used(Activation activation) {
    activation
        .used()
        .forEach(
            envelope ->
                tally(envelope.from(), envelope.to())
                    .ages
                    .add(activation.time() - envelope.sentAt()));
  }

  /** By sender, and then by receiver. */
  List<LinkCount> now() {
    List<LinkCount> all = new ArrayList<>();
    for (int from = 0; from < bySender.size(); from++) {
      NeighbourMap<Tally> own = bySender.get(from);
      for (int k = 0; k < own.size(); k++) {
        Tally tally = own.valueAt(k);
        all.add(new LinkCount(from, own.agentAt(k), tally.messages, tally.lost, tally.ages.copy()));
      }
    }
    return all;
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    bySender.forEach(
        own ->
            own.saveOrRestore(
                codec,
                to -> new Tally(),
                tally -> {
                  tally.messages = codec.wholeLong(tally.messages);
                  tally.lost = codec.wholeLong(tally.lost);
                  tally.ages.saveOrRestore(codec);
                  return tally;
                }));
  }
}
