package org.fenchel.simulator.internal.monitor;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.autonomy.Decisions;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.agents.internal.state.StateRecording;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.jspecify.annotations.Nullable;

/** Sees each complete state in turn: logs it if it is due, and applies the stop rules. */
public final class RoundEvaluator implements Stateful {
  /**
   * How many times the size of the answer and of the first error an error must be to have exploded.
   */
  private static final double EXPLOSION = 1e12;

  private final MonitorSpec rules;
  private final MetricsProvider metricsProvider;
  private final Optional<TheoremTracker> theorem;
  private final RowSink log;
  private final List<Column> columns;
  private final Arrival<Row> arrival;
  private final Rise rise = new Rise();
  private final TrendFit trend = new TrendFit();
  private boolean onUnloggedBound;
  private double explodedError = Double.MAX_VALUE;
  private @Nullable Measurement lastInLog;
  private int reached;
  private volatile OptionalLong firstStateAt = OptionalLong.empty();
  private volatile OptionalLong caughtUpAt = OptionalLong.empty();
  private volatile @Nullable Measurement latest;

  public RoundEvaluator(
      MonitorSpec rules,
      MetricsProvider metricsProvider,
      Optional<TheoremTracker> theorem,
      RowSink log) {
    this.rules = rules;
    this.metricsProvider = metricsProvider;
    this.theorem = theorem;
    this.log = log;
    columns = Column.of(rules);
    arrival = new Arrival<>(rules.primalError().orElse(0));
  }

  /** Takes up where a checkpoint left off. */
  public void resume(Checkpoint from) {
    StateRecording.play(from.evaluator(), this);
    if (from.memory() instanceof Memory.Whole whole) {
      metricsProvider.restore(whole.solvers());
    }
    log.replay(row -> follow(row, rowRuleMet(row)));
  }

  /** The memory that goes with a state, if these agents' or the workers' is at hand. */
  Optional<Supplier<Memory>> remember(Snapshot state, Optional<SavedAgents> agents) {
    if (agents.isEmpty()) {
      return state.remote().flatMap(remote -> remote.remember(metricsProvider.stageOf(state)));
    }
    Memory whole = new Memory.Whole(agents.get(), metricsProvider.solvers(state));
    return Optional.of(() -> whole);
  }

  /** Whether the log alone cannot tell since when the accuracy rule has held. */
  boolean holdsOnUnloggedBound() {
    return onUnloggedBound;
  }

  /** Keeps accuracy rules from ending the run before a round that it had already reached. */
  public void goAtLeastTo(int round) {
    reached = round;
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    explodedError = codec.number(explodedError);
    theorem.ifPresent(tracker -> tracker.saveOrRestore(codec));
    metricsProvider.saveOrRestore(codec);
  }

  List<RowSink.Mark> marks() {
    return log.marks();
  }

  boolean followsWindows() {
    return theorem.isPresent();
  }

  /** The newest reading. Any thread may ask. */
  public Optional<Measurement> latest() {
    return Optional.ofNullable(latest);
  }

  /** The {@link System#nanoTime} at which every agent had started. */
  public OptionalLong firstStateAt() {
    return firstStateAt;
  }

  /** The {@link System#nanoTime} from which the rounds were new, and not done over again. */
  public OptionalLong caughtUpAt() {
    return caughtUpAt;
  }

  public Optional<StopReason> evaluate(Snapshot all) {
    Snapshot state = metricsProvider.measured(all);
    Metrics metrics = metricsProvider.of(state);
    boolean logged = state.round() % rules.every() == 0 || state.round() == rules.rounds();
    Metrics.Errors errors = metrics.measure(state, logged && log != RowSink.NONE);
    theorem.ifPresent(tracker -> tracker.follow(state, requireNonNull(errors.dualError())));
    Row row = row(state, metrics, errors);
    Decisions.Rule agreed = state.decisions().map(Decisions::met).orElse(Decisions.Rule.NONE);
    Optional<Key> met =
        agreed != Decisions.Rule.NONE
            ? Optional.of(
                agreed == Decisions.Rule.CERTIFIED ? Key.CERTIFIED_ERROR : Key.GUARANTEED_ERROR)
            : logged && row.isFinite()
                ? rowRuleMet(row).or(() -> boundMet(all, state, metrics))
                : Optional.empty();
    if (logged || met.isPresent()) {
      follow(row, met);
    }
    Measurement measurement = reading(state, row, metrics);
    if (logged) {
      log.add(measurement);
      lastInLog = measurement;
    }
    latest = measurement;
    // Without an optimum, the size of the iterates shows an explosion as well.
    double error =
        rules.hasReference()
            ? row.value(Column.PRIMAL_ERROR)
            : Vectors.norm(measurement.solution()) + row.value(Column.CONSENSUS_ERROR);
    if (state.round() == 0 && all.isWhole()) {
      explodedError = EXPLOSION * (1 + metrics.scale() + error);
    }
    reached = Math.max(reached, state.round());
    if (firstStateAt.isEmpty()) {
      firstStateAt = OptionalLong.of(System.nanoTime());
    }
    if (caughtUpAt.isEmpty() && state.round() == reached) {
      caughtUpAt = OptionalLong.of(System.nanoTime());
    }
    Optional<StopReason> failed = FormulaFailure.in(state, metricsProvider.experiment());
    if (failed.isPresent()) {
      return failed;
    }
    if ((!(error <= explodedError) && all.isWhole()) || !row.isFinite()) {
      return Optional.of(
          new StopReason(Status.DIVERGED, "the iterates exploded; try a smaller algorithm.step"));
    }
    if (agreed != Decisions.Rule.NONE) {
      return Optional.of(
          new StopReason(
              Status.CONVERGED, "the agents found that " + met.orElseThrow().path() + " was met"));
    }
    if (met.isPresent() && state.round() == reached && metricsProvider.isLast(all)) {
      int since = measurement.arrival().orElseThrow().round();
      int hold = rules.hold().roundsAfter(since);
      if (state.round() - since >= hold) {
        String held = hold == 0 ? "" : " from round " + Words.whole(since) + " on";
        return Optional.of(new StopReason(Status.CONVERGED, met.get().path() + " was met" + held));
      }
    }
    return state.round() == rules.rounds()
        ? Optional.of(StopReason.limit(Key.ROUNDS))
        : Optional.empty();
  }

  private Row row(Snapshot state, Metrics metrics, Metrics.Errors errors) {
    Column.Source source = new Column.Source(state, metrics, errors, theorem);
    Map<Column, Number> cells = new EnumMap<>(Column.class);
    for (Column column : columns) {
      Number cell = column.measure(source);
      if (cell != null) {
        cells.put(column, cell);
      }
    }
    return new Row(cells);
  }

  private void follow(Row row, Optional<Key> met) {
    arrival.add(row, met.isPresent() ? 0 : Double.NaN);
    onUnloggedBound = met.isPresent() && (onUnloggedBound || rowRuleMet(row).isEmpty());
    rise.add(row);
    trend.add(row);
  }

  private Measurement reading(Snapshot state, Row row, Metrics metrics) {
    return new Measurement(
        state,
        row,
        metrics,
        metrics.solution(state),
        arrival.row(Status.INTERRUPTED),
        rise.from(row, metrics.scale()),
        Optional.empty());
  }

  /** Of the rules that a row alone can show to hold. */
  private Optional<Key> rowRuleMet(Row row) {
    if (row.value(Column.PRIMAL_ERROR) <= rules.primalError().orElse(-1)) {
      return Optional.of(Key.PRIMAL_ERROR);
    }
    double disagreement =
        Math.max(row.value(Column.CONSENSUS_ERROR), row.value(Column.DUAL_RESIDUAL));
    return disagreement <= rules.consensusError().orElse(-1)
        ? Optional.of(Key.CONSENSUS_ERROR)
        : Optional.empty();
  }

  private Optional<Key> boundMet(Snapshot all, Snapshot state, Metrics metrics) {
    if (rules.agentsDecide() || !metricsProvider.isLast(all)) {
      return Optional.empty();
    }
    if (rules.certifiedError().isPresent()
        && bound(state, metrics) <= rules.certifiedError().getAsDouble()) {
      return Optional.of(Key.CERTIFIED_ERROR);
    }
    boolean guaranteed =
        rules.guaranteedError().isPresent()
            && theorem
                .orElseThrow()
                .guarantees(state.methodRounds(), rules.guaranteedError().getAsDouble());
    return guaranteed ? Optional.of(Key.GUARANTEED_ERROR) : Optional.empty();
  }

  private static double bound(Snapshot state, Metrics metrics) {
    try {
      return metrics.errorBound(state).orElse(Double.NaN);
    } catch (WorkerLost lost) {
      if (state.isWhole()) {
        throw lost;
      }
      return Double.NaN;
    }
  }

  void note(List<Event> events) {
    events.forEach(log::add);
  }

  void flush() {
    log.flush();
  }

  /** Ends the log, so that the last complete round has a row if it can still be measured. */
  public Outcome conclude(StopReason stopReason) {
    try {
      Optional<StopReason> lost = logLatest();
      log.flush();
      Outcome outcome =
          new Outcome(
              stopReason,
              latest()
                  .map(
                      end ->
                          rules.hasReference()
                              ? end.with(
                                  trend.trend(
                                      end.metrics().scale(),
                                      stopReason.status() == Status.DIVERGED))
                              : end));
      return lost.map(outcome::failing).orElse(outcome);
    } catch (UncheckedIOException failure) {
      return new Outcome(stopReason, latest())
          .failing(StopReason.failure("cannot write the log", failure));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A measurement holds arrays, and so equals only itself.
  private Optional<StopReason> logLatest() {
    Measurement last = latest;
    try {
      if (last != null && last != lastInLog) {
        Row row = row(last.state(), last.metrics(), last.metrics().measure(last.state(), true));
        if (!onUnloggedBound) {
          follow(row, rowRuleMet(row));
        }
        Measurement whole = reading(last.state(), row, last.metrics());
        log.add(whole);
        latest = whole;
      }
      return Optional.empty();
    } catch (UncheckedIOException unwritten) {
      throw unwritten;
    } catch (RuntimeException failure) {
      latest = lastInLog;
      return Optional.of(
          failure instanceof WorkerLost lost
              ? StopReason.of(lost)
              : StopReason.failure("the monitor failed", failure));
    }
  }
}
