package org.fenchel.simulator.internal.tuning;

import java.lang.ref.SoftReference;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fenchel.simulator.internal.engine.SequentialRun;
import org.fenchel.simulator.internal.engine.async.SequentialClock;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.MetricsProvider;
import org.fenchel.simulator.internal.monitor.RoundEvaluator;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.RowSink;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.setup.Experiment;

/** A run at one step that writes nothing, and can be paused and taken further. */
final class Trial {
  private record Running(SequentialRun agents, RoundEvaluator evaluator) {}

  private final Experiment experiment;
  private final double step;

  /** If memory is short, the rounds are done again, with the same result. */
  private SoftReference<Running> paused = new SoftReference<>(null);

  private TrialResult result;

  Trial(Experiment experiment, double step) {
    this.experiment = experiment.withStep(step);
    this.step = step;
    result = new TrialResult(step, Status.INTERRUPTED, 0, Double.NaN);
  }

  TrialResult result() {
    return result;
  }

  /** Goes on to a round that has a row, unless it ends before. */
  void advanceTo(int horizon, BooleanSupplier interrupted) {
    if (result.status() != Status.INTERRUPTED
        || (result.rounds() >= horizon && !Double.isNaN(result.error()))) {
      return;
    }
    try {
      Running running = Objects.requireNonNullElseGet(paused.get(), this::start);
      paused.clear();
      do {
        step(running, horizon);
      } while (result.status() == Status.INTERRUPTED
          && result.rounds() < horizon
          && !interrupted.getAsBoolean());
      paused = new SoftReference<>(result.status() == Status.INTERRUPTED ? running : null);
    } catch (RuntimeException failure) {
      // The run itself reports the cause, if no step does better.
      result = new TrialResult(step, Status.FAILED, result.rounds(), Double.NaN);
    }
  }

  private Running start() {
    // Without a time limit, the network makes no difference to a protocol that keeps rounds.
    SequentialRun agents =
        experiment
            .scenario()
            .execution()
            .async()
            .filter(async -> !async.keepsRounds() || async.timeLimit() < Delay.FOREVER)
            .<SequentialRun>map(async -> new SequentialClock(experiment, async))
            .orElseGet(() -> SequentialRun.inRounds(experiment));
    return new Running(
        agents,
        new RoundEvaluator(
            experiment.scenario().monitor(),
            new MetricsProvider(experiment),
            Optional.empty(),
            RowSink.NONE));
  }

  private void step(Running running, int horizon) {
    long every = experiment.scenario().monitor().every();
    int round =
        running
            .evaluator
            .latest()
            .map(last -> (int) Math.min(horizon, (last.row().round() / every + 1) * every))
            .orElse(0);
    Status status =
        running
            .agents
            .after(round)
            .map(
                state ->
                    running
                        .evaluator
                        .evaluate(state)
                        .map(StopReason::status)
                        .orElse(Status.INTERRUPTED))
            .orElse(Status.FINISHED);
    Row row = running.evaluator.latest().orElseThrow().row();
    result = new TrialResult(step, status, row.round(), row.value(Column.PRIMAL_ERROR));
  }
}
