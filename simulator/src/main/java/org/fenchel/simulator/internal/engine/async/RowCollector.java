package org.fenchel.simulator.internal.engine.async;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.async.Staleness;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.monitor.state.LinkCount;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.Traffic;

/** Gathers the agents' samples and the run's events, and sends the monitor each whole row. */
final class RowCollector implements Stateful {
  /** What a row takes from the rest of the run, at the moment that it is whole. */
  record Surroundings(
      long time,
      boolean calm,
      int epoch,
      int[] present,
      Traffic traffic,
      long wakings,
      List<LinkCount> links) {}

  private final ReportSchedule reporting;
  private final Consumer<MonitorActor.Command> monitor;
  private final SnapshotAssembler assembler;
  private final List<Event> events = new ArrayList<>();
  private final double[][] drifts;
  private final int first;
  private final Staleness allAges = new Staleness();
  private Staleness ages = new Staleness();
  private Optional<MonitorActor.Saved> saved = Optional.empty();
  private int reported = -1;

  RowCollector(
      Population population,
      Share share,
      ReportSchedule reporting,
      Consumer<MonitorActor.Command> monitor) {
    this.reporting = reporting;
    this.monitor = monitor;
    assembler =
        new SnapshotAssembler(
            population.layout(),
            share.agents(),
            agent -> Arrays.binarySearch(share.agents(), agent),
            share.booking(),
            Traffic.NONE);
    first = share.agents()[0];
    drifts = new double[population.size()][0];
  }

  /** The last round that the monitor was sent. */
  int reported() {
    return reported;
  }

  void skipTo(int round) {
    reported = round;
    events.clear();
  }

  void add(Event event) {
    events.add(event);
  }

  void add(Staleness used) {
    ages.addAll(used);
    allAges.addAll(used);
  }

  void addDrifts(int from, List<double[]> observed) {
    for (int k = 0; k < observed.size(); k++) {
      drifts[from + k] = observed.get(k);
    }
  }

  /** The run as it is now goes to the monitor with the next row. */
  void attach(double[] state, int[] unsampled, SavedAgents agents) {
    saved = Optional.of(new MonitorActor.Saved(events.size(), state, unsampled, agents));
  }

  void add(Samples sample, IntPredicate present, Supplier<Surroundings> surroundings) {
    assembler.add(sample);
    assembler.next(present).ifPresent(whole -> report(whole, surroundings.get()));
  }

  private void report(Snapshot whole, Surroundings now) {
    reported = whole.round();
    double[] drift = new double[drifts[first].length];
    Arrays.stream(now.present)
        .filter(agent -> drifts[agent].length > 0)
        .forEach(agent -> Vectors.addScaled(drift, 1, drifts[agent]));
    AsyncState state =
        new AsyncState(
            now.time,
            now.calm,
            ages.copy(),
            allAges.copy(),
            drift,
            now.wakings + now.traffic.delivered(),
            now.links);
    ages = reported % reporting.every() == 0 ? new Staleness() : ages;
    monitor.accept(
        new MonitorActor.Assembled(
            whole.with(now.traffic, state).among(now.present, now.epoch),
            List.copyOf(events),
            saved));
    events.clear();
    saved = Optional.empty();
  }

  /** The events so far are left out, since the log holds them. */
  @Override
  public void saveOrRestore(StateCodec codec) {
    reported = codec.whole(reported);
    ages.saveOrRestore(codec);
    allAges.saveOrRestore(codec);
    assembler.saveOrRestore(codec, reporting::reports);
  }

  void saveOrRestoreWork(StateCodec codec) {
    assembler.saveOrRestoreWork(codec);
  }
}
