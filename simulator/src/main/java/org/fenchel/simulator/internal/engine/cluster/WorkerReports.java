package org.fenchel.simulator.internal.engine.cluster;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.host.Totals;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.FaultSchedule;
import org.fenchel.simulator.internal.network.Outage;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.simulator.internal.setup.Experiment;
import org.jspecify.annotations.Nullable;

/** Joins the workers' reports of each round, and sends the monitor a state that stays with them. */
final class WorkerReports {
  /** One worker process in this run. */
  private static final class Reporter {
    private final WorkerLink link;
    private final int firstRound;
    private final Deque<ClusterMessage.Reached> waiting = new ArrayDeque<>();
    private ClusterMessage.@Nullable Reached last;
    private long time;
    private boolean down;
    private boolean ended;

    Reporter(WorkerLink link, int firstRound, long time) {
      this.link = link;
      this.firstRound = firstRound;
      this.time = time;
    }
  }

  private final Experiment experiment;
  private final WorkerStates.Source source;
  private final Placement placement;
  private final Consumer<MonitorActor.Command> monitor;
  private final Traffic earlier;
  private final FaultSchedule faults;
  private final BitSet absent;

  /** Also those that have died, since what they spent still counts. */
  private final List<Reporter> reporters = new ArrayList<>();

  /** The crashes and returns that no row has passed yet. */
  private final List<Event> outages = new ArrayList<>();

  private Optional<StopReason> end = Optional.empty();
  private int epoch;
  private long time = -1;

  WorkerReports(
      Experiment experiment,
      WorkerStates.Source source,
      Placement placement,
      Optional<Checkpoint> from,
      Consumer<MonitorActor.Command> monitor) {
    this.experiment = experiment;
    this.source = source;
    this.placement = placement;
    this.monitor = monitor;
    earlier =
        SnapshotAssembler.counted(
            from.map(Checkpoint::traffic).orElse(Traffic.NONE),
            experiment.method().population().delivery());
    faults = new FaultSchedule(experiment.faults());
    absent = faults.absentAtStart();
    epoch = absent.isEmpty() ? 0 : 1;
  }

  /** Counts on a worker from a time on, and returns that time, which must not precede a row. */
  synchronized long admit(WorkerLink link, long wanted) {
    long start =
        reporters.stream()
            .filter(each -> wanted > 0)
            .mapToLong(each -> each.time)
            .reduce(wanted, Math::max);
    int firstRound =
        wanted == 0
            ? 0
            : (int) (start / experiment.scenario().execution().async().orElseThrow().period()) + 1;
    reporters.add(new Reporter(link, firstRound, start));
    if (wanted > 0) {
      outages.add(outage(link, start, false));
    }
    return start;
  }

  private Event outage(WorkerLink link, long at, boolean begins) {
    return Outage.Kind.CRASH.change(
        at, placement.agentsAt(link.place()).sorted().toArray(), begins);
  }

  synchronized int deathsAt(int place) {
    return (int) reporters.stream().filter(each -> each.down && each.link.place() == place).count();
  }

  synchronized boolean hasBegun() {
    return time >= 0;
  }

  private Stream<Reporter> of(WorkerLink link) {
    return reporters.stream()
        .filter(each -> each.link.equals(link) && !each.down)
        .toList()
        .stream();
  }

  synchronized void add(WorkerLink link, ClusterMessage.Reached report) {
    of(link)
        .forEach(
            own -> {
              own.waiting.add(report);
              own.time = report.async().map(AsyncState::time).orElse(0L);
            });
    pass();
  }

  /** Its agents crashed just after its last sign of life, which was a row or else at this time. */
  synchronized void crash(WorkerLink link, long heard) {
    of(link)
        .forEach(
            own -> {
              own.down = true;
              own.time = Math.max(own.time, heard);
              outages.add(outage(link, own.time, true));
            });
    pass();
  }

  /** Its clock has reached a limit. The run ends once all have. */
  synchronized void end(WorkerLink link, StopReason reason) {
    of(link).forEach(own -> own.ended = true);
    end = Optional.of(reason);
    pass();
  }

  private void pass() {
    while (true) {
      int round =
          reporters.stream()
              .flatMap(each -> each.waiting.stream().limit(1))
              .mapToInt(ClusterMessage.Reached::round)
              .min()
              .orElse(-1);
      if (round < 0
          || reporters.stream()
              .anyMatch(each -> !each.down && each.firstRound <= round && each.waiting.isEmpty())) {
        break;
      }
      List<Reporter> fresh =
          reporters.stream()
              .filter(each -> !each.waiting.isEmpty() && each.waiting.element().round() == round)
              .toList();
      fresh.forEach(each -> each.last = each.waiting.remove());
      monitor.accept(
          assemble(round, fresh.stream().map(each -> each.link).toList(), lastOf(fresh)));
    }
    end.filter(any -> reporters.stream().allMatch(each -> each.down || each.ended))
        .ifPresent(reason -> monitor.accept(new MonitorActor.Halt(reason)));
  }

  private static List<ClusterMessage.Reached> lastOf(List<Reporter> some) {
    return some.stream().flatMap(each -> Optional.ofNullable(each.last).stream()).toList();
  }

  private MonitorActor.Assembled assemble(
      int round, List<WorkerLink> links, List<ClusterMessage.Reached> fresh) {
    List<ClusterMessage.Reached> all = lastOf(reporters);
    List<AsyncState> clocks = fresh.stream().flatMap(each -> each.async().stream()).toList();
    time = clocks.stream().mapToLong(AsyncState::time).max().orElse(0);
    List<Event> events = clocks.isEmpty() ? List.of() : eventsUpToNow(fresh);
    int agents = experiment.roster().size();
    Snapshot state =
        new Snapshot(
            round,
            epoch,
            epoch == 0
                ? new int[0]
                : IntStream.range(0, agents).filter(agent -> !absent.get(agent)).toArray(),
            experiment.method().population().layout(),
            new double[0],
            new double[0],
            all.stream().map(ClusterMessage.Reached::traffic).reduce(earlier, Traffic::plus),
            all.stream().map(ClusterMessage.Reached::totals).reduce(Totals.NONE, Totals::plus),
            Optional.of(clocks)
                .filter(any -> !clocks.isEmpty())
                .map(
                    any ->
                        AsyncState.join(
                            time,
                            faults.nextChange() == Long.MAX_VALUE,
                            clocks,
                            all.stream().flatMap(each -> each.async().stream()).toList())),
            Optional.of(
                new WorkerStates(
                    source, round, links, fresh.stream().allMatch(ClusterMessage.Reached::saved))));
    return new MonitorActor.Assembled(state, events, Optional.empty());
  }

  /** Every worker follows the scenario's faults too, but any of them may be down. */
  private List<Event> eventsUpToNow(List<ClusterMessage.Reached> fresh) {
    List<Event> events = new ArrayList<>();
    while (faults.nextChange() <= time) {
      Event.Change change = faults.take();
      events.add(change);
      if (change.effect() == Event.Effect.LEAVE || change.effect() == Event.Effect.JOIN) {
        IntStream.of(change.agents())
            .forEach(agent -> absent.set(agent, change.effect() == Event.Effect.LEAVE));
        epoch++;
      }
    }
    outages.stream().filter(outage -> outage.time() <= time).forEach(events::add);
    outages.removeIf(outage -> outage.time() <= time);
    fresh.forEach(each -> events.addAll(each.messages()));
    events.sort(Comparator.comparingLong(Event::time));
    return events;
  }
}
