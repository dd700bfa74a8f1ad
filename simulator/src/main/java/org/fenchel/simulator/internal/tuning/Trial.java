package org.fenchel.simulator.internal.tuning;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.PluginFailure;
import org.fenchel.simulator.internal.engine.SequentialRun;
import org.fenchel.simulator.internal.engine.async.SequentialClock;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Measurement;
import org.fenchel.simulator.internal.monitor.MetricsProvider;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.RoundEvaluator;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.RowSink;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.scenario.AlgorithmSpec;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;

/** A run at one choice of values that writes nothing, and can be paused and taken further. */
final class Trial {
  private record Running(SequentialRun agents, RoundEvaluator evaluator) {}

  private final PreparedRun prepared;
  private final Experiment experiment;
  private final MonitorSpec rules;

  /** If memory is short, the rounds are done again, with the same result. */
  private SoftReference<Running> paused = new SoftReference<>(null);

  private volatile TrialResult result;
  private Optional<PluginFailure> pluginFailure = Optional.empty();

  Trial(PreparedRun untuned, Map<String, Double> given) {
    Experiment open = untuned.experiment();
    Optional<PreparedRun> settled = settle(untuned, given);
    prepared = settled.orElse(untuned);
    experiment = prepared.experiment();
    MonitorSpec own = open.scenario().monitor();
    // Without a hold, the search would favour the step whose error swings the most.
    rules = open.resolved().isDefault(Key.HOLD) ? own.with(MonitorSpec.Hold.AUTO) : own;
    Map<String, Double> values = new TreeMap<>(experiment.method().factory().parameters());
    values.keySet().retainAll(open.scenario().algorithm().tuned());
    values.put(AlgorithmSpec.STEP, experiment.method().steps().largest());
    if (settled.isEmpty()) {
      values.putAll(given);
    }
    result =
        new TrialResult(
            values, settled.isPresent() ? Status.INTERRUPTED : Status.FAILED, 0, Double.NaN);
  }

  /** Empty if the step or a parameter of a formula has no value beside the given ones. */
  private static Optional<PreparedRun> settle(PreparedRun untuned, Map<String, Double> given) {
    try {
      return Optional.of(untuned.with(given));
    } catch (BadInput undefined) {
      return Optional.empty();
    }
  }

  TrialResult result() {
    return result;
  }

  Optional<PluginFailure> pluginFailure() {
    return pluginFailure;
  }

  boolean isShortOf(int horizon) {
    return result.status() == Status.INTERRUPTED
        && (result.rounds() < horizon || Double.isNaN(result.error()));
  }

  /** Takes over what an earlier process found. */
  void restore(TrialResult saved) {
    result = saved;
  }

  /**
   * Goes on to a round, unless it ends before, and from there to the end of any hold that is under
   * way. If it is stopped, it keeps its earlier result and returns false.
   */
  boolean advanceTo(int horizon, BooleanSupplier stopped) {
    try {
      Running running = Objects.requireNonNullElseGet(paused.get(), this::start);
      paused.clear();
      while (true) {
        Optional<Snapshot> state = running.agents.after(nextRow(running), stopped);
        if (stopped.getAsBoolean()) {
          return false;
        }
        Optional<StopReason> end =
            state
                .map(running.evaluator::evaluate)
                .orElseGet(() -> Optional.of(StopReason.limit(Key.TIME)));
        if (end.isPresent()) {
          Outcome outcome = running.evaluator.conclude(end.get());
          judgeAt(
              outcome.reached().orElse(outcome.last().orElseThrow().row()),
              outcome.reached().isPresent() ? Status.CONVERGED : outcome.status());
          return true;
        }
        Measurement latest = running.evaluator.latest().orElseThrow();
        if (latest.row().round() >= horizon && latest.arrival().isEmpty()) {
          judgeAt(latest.row(), Status.INTERRUPTED);
          paused = new SoftReference<>(running);
          return true;
        }
      }
    } catch (RuntimeException failure) {
      // The run itself reports the cause, if no trial does better.
      pluginFailure = PluginFailure.behind(failure);
      result = new TrialResult(result.values(), Status.FAILED, result.rounds(), Double.NaN);
      return true;
    }
  }

  private void judgeAt(Row row, Status status) {
    result = new TrialResult(result.values(), status, row.round(), row.value(Column.PRIMAL_ERROR));
  }

  private int nextRow(Running running) {
    long every = rules.every();
    return running
        .evaluator
        .latest()
        .map(last -> (int) Math.min(rules.rounds(), (last.row().round() / every + 1) * every))
        .orElse(0);
  }

  private Running start() {
    // Without a time limit, the network makes no difference to a protocol that keeps rounds.
    SequentialRun agents =
        experiment
            .scenario()
            .execution()
            .async()
            .filter(async -> !async.protocol().givesRounds() || async.timeLimit() < Delay.FOREVER)
            .<SequentialRun>map(async -> new SequentialClock(experiment))
            .orElseGet(() -> SequentialRun.inRounds(experiment));
    return new Running(
        agents,
        new RoundEvaluator(rules, new MetricsProvider(prepared), Optional.empty(), RowSink.NONE));
  }
}
