package org.fenchel.simulator.internal.engine.async;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.async.Activation;
import org.fenchel.agents.internal.async.AsyncAgentActor;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.agents.internal.state.StateRecording;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.FaultSchedule;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.topology.internal.graph.Adjacency;

/** The state of an async run outside its agents, and what is due next. It never waits. */
final class AsyncEnvironment implements Stateful {
  /** What may be due. At equal times, they come in this order. */
  enum Due {
    CHANGE,
    PERIOD_END,
    WAKING
  }

  private final AsyncSpec spec;
  private final ReportSchedule reporting;
  private final FaultSchedule faults;
  private final LinkViews views;
  private final SimulatedNetwork network;
  private final WakeQueue wakeQueue;
  private final RowCollector rows;
  private final RoundsDone roundsDone;
  private final Optional<LinkCounts> linkCounts;

  /** An agent that has said so is not called in vain. No result depends on these. */
  private final long[] idleUntil;

  private int nextPeriod;
  private long wakings;
  private long delivered;
  private int epoch;

  AsyncEnvironment(AsyncPlan plan, Share share, Consumer<MonitorActor.Command> monitor) {
    spec = plan.spec();
    reporting = plan.reporting();
    Population population = plan.population();
    faults = new FaultSchedule(plan.faults());
    views =
        new LinkViews(plan.topology().schedule(), spec.protocol().links(), faults.absentAtStart());
    epoch = faults.absentAtStart().isEmpty() ? 0 : 1;
    rows = new RowCollector(population, share, reporting, monitor);
    roundsDone = new RoundsDone(population.size(), share.agents());
    idleUntil = new long[population.size()];
    linkCounts =
        spec.logLinks()
            ? Optional.of(new LinkCounts(plan.topology().schedule()))
            : Optional.empty();
    network =
        new SimulatedNetwork(
            new SimulatedNetwork.Setup(
                population.size(),
                population.delivery(),
                plan.links(),
                faults,
                plan.streams(),
                spec.keepsRounds() ? roundsDone::of : agent -> period(),
                spec.logMessages() ? Optional.of(rows::add) : Optional.empty(),
                spec.network().inOrder(),
                linkCounts,
                share.members(),
                share.outlet()));
    wakeQueue = new WakeQueue(population.size(), spec.waking(), plan.streams());
    wakeQueue.begin(share.members(), share.start());
  }

  /** Passes over all that happened up to a time, while this worker was down. */
  void skipTo(long time, Consumer<AsyncAgentActor.Restart> orders) {
    while (faults.nextChange() <= time) {
      applyChange(orders);
    }
    nextPeriod = (int) (time / spec.period());
    rows.skipTo(nextPeriod);
    enterPeriod();
  }

  /** Takes in a packet from another worker. */
  void receive(Envelope envelope, long arrival) {
    network.receive(envelope, arrival);
  }

  /** The last round that the monitor was sent. */
  int reported() {
    return rows.reported();
  }

  /** The round that an agent is working on, from 1; 0 at the start. */
  int roundOf(int agent) {
    return spec.keepsRounds() && reported() >= 0 ? roundsDone.of(agent) + 1 : nextPeriod;
  }

  /** The number of the row at the end of this period. */
  int nextPeriod() {
    return nextPeriod;
  }

  private int period() {
    return Math.max(0, nextPeriod - 1);
  }

  /** The next time at which links or faults change. */
  long nextBoundary() {
    return Math.min(spec.periodEnd(nextPeriod), faults.nextChange());
  }

  long nextTime() {
    return Math.min(wakeQueue.nextTime(), nextBoundary());
  }

  Due due() {
    long time = nextTime();
    return time == faults.nextChange()
        ? Due.CHANGE
        : time == spec.periodEnd(nextPeriod) ? Due.PERIOD_END : Due.WAKING;
  }

  int nextAgent() {
    return wakeQueue.nextAgent();
  }

  /** The round that will be whole next, or −1 while that is not at hand. */
  int imminentRound() {
    if (spec.keepsRounds() && reported() >= 0) {
      return roundsDone.least() + 1;
    }
    return due() == Due.PERIOD_END ? nextPeriod : -1;
  }

  Optional<Adjacency> reach() {
    return views.reach();
  }

  long nextRelease() {
    return network.nextRelease();
  }

  /** Lets packets leave up to a time, before which every waking must have been taken in. */
  void advanceTo(long time) {
    network.advanceTo(time);
  }

  /** Applies the next change, and passes on the orders for agents that lose their state. */
  void applyChange(Consumer<AsyncAgentActor.Restart> orders) {
    Event.Change change = faults.take();
    rows.add(change);
    boolean joins = change.effect() == Event.Effect.JOIN;
    if (joins || change.effect() == Event.Effect.CRASH) {
      for (int agent : change.agents()) {
        delivered += network.forget(agent, change.time());
        orders.accept(new AsyncAgentActor.Restart(agent, period()));
      }
    }
    if (joins || change.effect() == Event.Effect.LEAVE) {
      Adjacency up = views.setPresent(change.agents(), joins);
      epoch++;
      if (joins && nextPeriod > 0) {
        network.bringUp(up, change.time());
      }
    }
  }

  void enterPeriod() {
    if (!spec.keepsRounds()) {
      network.switchTo(views.enter(nextPeriod), spec.periodEnd(nextPeriod));
    }
    nextPeriod++;
  }

  /** Passes the next waking by. */
  void skipWaking() {
    wakeQueue.advance();
  }

  /** The call for the next waking, unless its agent is down, absent, computing or idle. */
  Optional<AsyncAgentActor.WakeUp> call() {
    int agent = wakeQueue.nextAgent();
    long time = wakeQueue.nextTime();
    wakeQueue.advance();
    if (faults.silences(agent, time) || network.isComputing(agent, time)) {
      return Optional.empty();
    }
    List<Envelope> arrivals = network.collect(agent, time);
    if (arrivals.isEmpty() && time < idleUntil[agent]) {
      wakings++;
      return Optional.empty();
    }
    int done = roundsDone.of(agent);
    Activation activation =
        new Activation(agent, time, views.shownAfter(done), views.shownAfter(done + 1), arrivals);
    if (linkCounts.isPresent()) {
      activation.keepUsed();
    }
    return Optional.of(
        new AsyncAgentActor.WakeUp(
            activation,
            period(),
            spec.keepsRounds() && reporting.reports(done + 1)
                ? OptionalInt.of(done + 1)
                : OptionalInt.empty()));
  }

  /** Takes in what a waking did, as of {@code time}. */
  void absorb(AsyncAgentActor.Woke woke, long time) {
    Activation activation = woke.activation();
    network.advanceTo(time);
    wakings++;
    delivered += activation.arrivals().size();
    rows.add(activation.ages());
    if (linkCounts.isPresent()) {
      linkCounts.get().used(activation);
    }
    long computing = spec.compute().of(activation.rowCount());
    network.send(activation.agent(), activation.sent(), time, computing);
    idleUntil[activation.agent()] = computing == 0 ? activation.idleUntil() : 0;
    if (activation.finishedRound()) {
      roundsDone.raise(activation.agent());
      views.forgetBefore(roundsDone.least());
    }
    if (woke.sample().isPresent()) {
      add(woke.sample().get(), time);
    }
  }

  /** Takes in states at the end of this period. */
  void absorb(AsyncAgentActor.Observed observed) {
    rows.addDrifts(observed.sample().firstRank(), observed.drifts());
    add(observed.sample(), spec.periodEnd(nextPeriod));
  }

  private void add(Samples sample, long time) {
    rows.add(
        sample,
        views::isPresent,
        () ->
            new RowCollector.Surroundings(
                time,
                faults.nextChange() == Long.MAX_VALUE,
                epoch,
                views.present(),
                network.traffic(delivered),
                wakings,
                linkCounts.map(LinkCounts::now).orElse(List.of())));
  }

  /** Sends all this with the next row, as a checkpoint. No waking may be under way. */
  void save(SavedAgents agents) {
    rows.attach(
        StateRecording.record(this),
        roundsDone.begun().filter(round -> !reporting.reports(round)).toArray(),
        agents);
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    nextPeriod = codec.whole(nextPeriod);
    wakings = codec.wholeLong(wakings);
    delivered = codec.wholeLong(delivered);
    epoch = codec.whole(epoch);
    List.of(faults, views, wakeQueue, rows, roundsDone).forEach(part -> part.saveOrRestore(codec));
    network.saveOrRestore(codec, Envelope.blank(spec.protocol().blank()));
    linkCounts.ifPresent(counts -> counts.saveOrRestore(codec));
    rows.saveOrRestoreWork(codec);
  }
}
