package org.fenchel.simulator.internal.worker;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.state.StateRecording;
import org.fenchel.simulator.internal.engine.async.AsyncPlan;
import org.fenchel.simulator.internal.engine.async.ClockActor;
import org.fenchel.simulator.internal.engine.async.Heartbeat;
import org.fenchel.simulator.internal.engine.async.Share;
import org.fenchel.simulator.internal.engine.cluster.ClusterMessage;
import org.fenchel.simulator.internal.engine.cluster.RunTerms;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.network.Event;
import org.jspecify.annotations.Nullable;

/**
 * A worker's agents in async mode, under a clock of their own. Packets go straight to the other
 * workers.
 */
final class AsyncAgents implements WorkerSession.Agents, Share.Outlet {
  private final WorkerSession.Parts parts;
  private final RunTerms terms;
  private final AsyncPlan plan;
  private final Heartbeat heartbeat;
  private final Map<Integer, ClockOffset> offsets = new ConcurrentHashMap<>();
  private @Nullable ActorRef<ClockActor.Command> clock;
  private volatile int reported;

  AsyncAgents(WorkerSession.Parts parts) {
    this.parts = parts;
    terms = parts.terms();
    int agents = terms.places().length;
    plan =
        terms
            .async()
            .orElseThrow()
            .resolve(
                parts.factory().method(),
                parts
                    .factory()
                    .population(agents, terms.layout().dimension(), parts.agents()::input));
    heartbeat = new Heartbeat(agents);
  }

  @Override
  public void spawn(ActorContext<?> context, Props props, long time, int restarts) {
    Share share =
        new Share(
            parts.agents().sorted(),
            terms.assignment().packing().perActor(),
            parts.states(),
            this,
            time,
            restarts);
    clock =
        context.spawn(
            ClockActor.create(
                new ClockActor.Setup(
                    plan, share, this::pass, heartbeat, Optional.empty(), round -> false)),
            "clock",
            props);
    context.watch(clock);
    clock.tell(new ClockActor.RunUntil(0));
    ping();
  }

  /** Takes what the clock would tell a monitor. */
  private void pass(MonitorActor.Command news) {
    if (news instanceof MonitorActor.Assembled row) {
      reported = row.state().round();
      parts
          .states()
          .add(
              row.state(),
              Optional.empty(),
              row.events().stream()
                  .filter(Event.Message.class::isInstance)
                  .map(Event.Message.class::cast)
                  .toList());
    } else if (news instanceof MonitorActor.Halt halt) {
      StopReason stop = halt.stopReason();
      parts
          .peers()
          .report(
              new ClusterMessage.Halted(
                  terms.run(),
                  stop.status(),
                  stop.cause().isEmpty() ? stop.reason() : parts.shareable().apply(stop.reason())));
    }
  }

  @Override
  public Share.Fate offer(Envelope envelope, long time, long arrival) {
    int place = terms.placeOf(envelope.to());
    if (place == parts.peers().place()) {
      return Share.Fate.LOCAL;
    }
    ClusterMessage packet =
        new ClusterMessage.Packet(
            terms.run(),
            parts.peers().place(),
            StateRecording.record(envelope::saveOrRestore),
            time,
            arrival,
            System.nanoTime());
    return parts.peers().send(place, packet) ? Share.Fate.SENT : Share.Fate.LOST;
  }

  @Override
  public void read(ClusterMessage.OfRun message) {
    long now = System.nanoTime();
    if (message instanceof ClusterMessage.Packet packet) {
      Envelope[] envelope = {Envelope.blank(plan.spec().protocol().blank())};
      StateRecording.play(
          packet.envelope(), codec -> envelope[0] = envelope[0].saveOrRestore(codec));
      requireNonNull(clock)
          .tell(
              new ClockActor.Arrived(
                  envelope[0],
                  packet.left(),
                  packet.arrival(),
                  offset(packet.place()).transit(packet.stamp(), now)));
    } else if (message instanceof ClusterMessage.Ping ping && ping.echo().isPresent()) {
      offset(ping.place()).add(ping.echo().getAsLong(), ping.stamp(), now);
    } else if (message instanceof ClusterMessage.Ping ping) {
      parts
          .peers()
          .send(
              ping.place(),
              new ClusterMessage.Ping(
                  terms.run(), parts.peers().place(), now, OptionalLong.of(ping.stamp())));
    } else if (message instanceof ClusterMessage.Allow allow) {
      requireNonNull(clock).tell(new ClockActor.RunUntil(allow.round()));
    }
  }

  /** A worker that has come back has another clock. */
  private ClockOffset offset(int place) {
    return offsets.computeIfAbsent(parts.peers().serialAt(place), any -> new ClockOffset());
  }

  private void ping() {
    parts
        .peers()
        .others()
        .forEach(
            place ->
                parts
                    .peers()
                    .send(
                        place,
                        new ClusterMessage.Ping(
                            terms.run(),
                            parts.peers().place(),
                            System.nanoTime(),
                            OptionalLong.empty())));
  }

  @Override
  public ClusterMessage.Heartbeat tick() {
    ping();
    return new ClusterMessage.Heartbeat(terms.run(), heartbeat.beats(), reported, heartbeat.time());
  }
}
