package org.fenchel.simulator.internal.engine.async;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fenchel.agents.internal.async.AsyncAgentActor;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.async.Staleness;
import org.fenchel.agents.internal.async.Wake;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.monitor.AsyncState;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.SnapshotAssembler;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.Fault;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.AgentOrdering;

/**
 * The state of an async run outside its agents: links, packets, faults and counts. It keeps no
 * time.
 */
final class AsyncEnvironment {
  private final AsyncSpec spec;
  private final ReportSchedule reporting;
  private final Consumer<MonitorActor.Command> monitor;
  private final LinkViews views;
  private final SimulatedNetwork network;
  private final SnapshotAssembler assembler;
  private final Deque<Event.Change> changes;
  private final List<Event> events = new ArrayList<>();

  private final int[] roundsDone;
  private final double[][] drifts;
  private final Staleness allAges = new Staleness();
  private Staleness ages = new Staleness();
  private long wakings;
  private long handedOut;
  private long delivered;
  private int reported = -1;
  private int epoch;

  AsyncEnvironment(
      Experiment experiment,
      AsyncSpec spec,
      ReportSchedule reporting,
      Consumer<MonitorActor.Command> monitor) {
    this.spec = spec;
    this.reporting = reporting;
    this.monitor = monitor;
    int agents = experiment.roster().size();
    List<Fault> faults = experiment.faults();
    views = new LinkViews(experiment.topology().schedule(), spec.protocol().links());
    network =
        new SimulatedNetwork(
            agents,
            experiment.method().population().cost(),
            spec.quality(),
            faults,
            experiment.scenario().streams(),
            spec.logMessages() ? Optional.of(events::add) : Optional.empty());
    assembler =
        new SnapshotAssembler(
            experiment.method().population(),
            AgentOrdering.byNumber(experiment.roster().size()),
            Traffic.lossless(0, 0));
    changes =
        faults.stream()
            .flatMap(fault -> fault.changes().stream())
            .sorted(Comparator.comparingLong(Event.Change::time))
            .collect(Collectors.toCollection(ArrayDeque::new));

    roundsDone = new int[agents];
    drifts = new double[agents][0];
  }

  /** The last round that the monitor was sent. */
  int reported() {
    return reported;
  }

  int roundsDone(int agent) {
    return roundsDone[agent];
  }

  Optional<Adjacency> reach() {
    return views.reach();
  }

  long nextChange() {
    return changes.isEmpty() ? Long.MAX_VALUE : changes.element().time();
  }

  void applyChange() {
    Event.Change change = changes.remove();
    events.add(change);
    if (change.removes()) {
      views.remove(change.agents());
      epoch++;
    }
  }

  void enter(int period) {
    if (!spec.keepsRounds()) {
      network.switchTo(views.enter(period), period * spec.period());
    }
  }

  /** The call that wakes an agent, unless it is paused or gone. */
  Optional<AsyncAgentActor.WakeUp> call(int agent, long time) {
    if (network.silent(agent, time)) {
      return Optional.empty();
    }
    int done = roundsDone[agent];
    Wake wake =
        new Wake(
            agent,
            time,
            views.shownAfter(done),
            views.shownAfter(done + 1),
            network.collect(agent, time));
    handedOut += wake.arrivals().size();
    return Optional.of(
        new AsyncAgentActor.WakeUp(
            wake,
            spec.keepsRounds() && reporting.reports(done + 1)
                ? OptionalInt.of(done + 1)
                : OptionalInt.empty()));
  }

  /** Takes in what a waking did. Its packets leave at {@code time}. */
  void absorb(AsyncAgentActor.Woke woke, long time) {
    Wake wake = woke.wake();
    wakings++;
    delivered += wake.arrivals().size();
    ages.addAll(wake.ages());
    allAges.addAll(wake.ages());
    for (Envelope envelope : wake.sent()) {
      network.send(envelope, time);
    }
    roundsDone[wake.agent()] += wake.finishedRound() ? 1 : 0;
    woke.sample().ifPresent(sample -> add(sample, time));
  }

  void absorb(AsyncAgentActor.Observed observed, long time) {
    for (int k = 0; k < observed.drifts().size(); k++) {
      drifts[observed.sample().firstRank() + k] = observed.drifts().get(k);
    }
    add(observed.sample(), time);
  }

  private void add(Samples sample, long time) {
    assembler.add(sample);
    assembler
        .next(views::isPresent)
        .ifPresent(
            whole -> {
              reported = whole.round();
              views.forgetBefore(reported);
              Staleness sinceLastRow = ages.copy();
              int[] present = views.present();
              double[] drift = new double[drifts[0].length];
              Arrays.stream(present).forEach(agent -> Vectors.addScaled(drift, 1, drifts[agent]));
              ages = reported % reporting.every() == 0 ? new Staleness() : ages;
              AsyncState state =
                  new AsyncState(
                      time,
                      changes.isEmpty(),
                      present,
                      sinceLastRow,
                      allAges.copy(),
                      drift,
                      wakings + delivered);
              monitor.accept(
                  new MonitorActor.Assembled(
                      whole.with(network.traffic(delivered, handedOut - delivered), state, epoch),
                      List.copyOf(events)));
              events.clear();
            });
  }
}
