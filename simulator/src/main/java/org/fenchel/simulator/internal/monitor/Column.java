package org.fenchel.simulator.internal.monitor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.fenchel.agents.internal.linalg.Sum;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.setup.problem.TestSet;
import org.fenchel.topology.internal.graph.ComputedList;
import org.jspecify.annotations.Nullable;

/** The columns of convergence.csv, in order. */
public enum Column {
  ROUND(at -> (long) at.state().round(), Chart.axis("rounds")),
  TIME(
      at -> at.ofAsync(async -> OptionalDouble.of(async.time() / 1e9)),
      Chart.axis("simulated seconds")),
  DUAL_OBJECTIVE(at -> at.errors().dualObjective()),
  DUAL_ERROR(at -> at.errors().dualError(), Chart.curve("Dual error (absolute)")),
  PRIMAL_OBJECTIVE(at -> at.errors().primalObjective()),
  PRIMAL_ERROR(at -> at.errors().primalError(), Chart.curve("Primal error")),
  CONSENSUS_ERROR(at -> at.metrics().spread(at.state()), Chart.curve("Consensus error")),
  DUAL_RESIDUAL(at -> at.errors().dualResidual(), Chart.curve("Invariant drift")),
  MESSAGES(at -> at.state().traffic().messages()),
  FLOATS(at -> at.state().traffic().floats(), Chart.axis("floats sent")),
  LOST(at -> at.state().traffic().lost()),
  MEAN_AGE(at -> at.ofAsync(async -> async.ages().mean())),
  MAX_AGE(at -> at.ofAsync(async -> async.ages().oldest())),
  THEOREM_BOUND(at -> at.theorem().orElseThrow().dualErrorBound(at.state().methodRounds())),
  BITS(at -> at.state().traffic().bits(), Chart.axis("bits sent")),
  GRADIENTS(at -> count(at.state().totals().gradients()), Chart.axis("gradients")),
  SOLVES(at -> count(at.state().totals().solves()), Chart.axis("local solves")),
  OBJECTIVE_GAP(
      at -> at.metrics().objectiveGap(at.state()), Chart.curve("Objective gap (absolute)")),
  VIOLATION(at -> at.metrics().violation(at.state()), Chart.curve("Violation")),
  TEST_LOSS(at -> at.ofTest(TestSet::losses), Chart.score("Test loss")),
  TEST_ACCURACY(
      at ->
          at.metrics().test().filter(test -> test.target().isClass()).isEmpty()
              ? null
              : at.ofTest(TestSet::accuracies),
      Chart.score("Test accuracy"));

  /** How the report shows a column: as an axis to choose, or as a chart of its own. */
  private record Chart(String title, boolean isAxis, boolean isScore) {
    static Chart axis(String title) {
      return new Chart(title, true, false);
    }

    static Chart curve(String title) {
      return new Chart(title, false, false);
    }

    static Chart score(String title) {
      return new Chart(title, false, true);
    }
  }

  /** What a row is measured from. */
  record Source(
      Snapshot state, Metrics metrics, Metrics.Errors errors, Optional<TheoremTracker> theorem) {
    /** The mean over the agents' own models. */
    @Nullable Double ofTest(BiFunction<TestSet, List<double[]>, DoubleStream> scores) {
      Sum sum = new Sum();
      for (Snapshot part : state.parts()) {
        scores
            .apply(metrics.test().orElseThrow(), new ComputedList<>(part.agents(), part::x))
            .forEachOrdered(sum::add);
      }
      return state.isWhole() ? sum.value() / state.agents() : null;
    }

    @Nullable Double ofAsync(Function<AsyncState, OptionalDouble> measure) {
      OptionalDouble value = state.async().map(measure).orElse(OptionalDouble.empty());
      return value.isPresent() ? value.getAsDouble() : null;
    }
  }

  /** Gives null where the column does not apply. */
  private interface Measure {
    @Nullable Number of(Source at);
  }

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas and records hold no state.
  private final Measure measure;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Optional<Chart> chart;

  Column(Measure measure) {
    this(measure, null);
  }

  Column(Measure measure, @Nullable Chart chart) {
    this.measure = measure;
    this.chart = Optional.ofNullable(chart);
  }

  private static @Nullable Number count(double total) {
    return Double.isNaN(total)
        ? null
        : total == Math.rint(total) ? (Number) (long) total : (Number) total;
  }

  /** The columns of a run's log. */
  public static List<Column> of(MonitorSpec monitor) {
    return Arrays.stream(values())
        .filter(column -> column != THEOREM_BOUND || monitor.theoremBound())
        .filter(column -> column != OBJECTIVE_GAP || monitor.objectiveGap())
        .filter(column -> column != VIOLATION || monitor.violation())
        .filter(column -> !column.isScore() || monitor.tests())
        .toList();
  }

  /** What a chart can show, with the main error first. */
  public static List<Column> errors() {

    return Arrays.stream(values())
        .filter(column -> column.chart.filter(chart -> !chart.isAxis()).isPresent())
        .sorted(Comparator.comparing(column -> column != PRIMAL_ERROR))
        .toList();
  }

  @Nullable Number measure(Source at) {
    try {
      return measure.of(at);
    } catch (WorkerLost lost) {
      if (at.state.isWhole()) {
        throw lost;
      }
      // The run goes on without that worker, whose rows this column needs.
      return null;
    }
  }

  /** Whether it tends to some value and not to 0, so that it has a sign and a linear scale. */
  public boolean isScore() {
    return chart.filter(Chart::isScore).isPresent();
  }

  /** Its name on a chart. */
  public String title() {
    return chart.map(Chart::title).orElse(header());
  }

  public String header() {
    return Words.fold(name());
  }
}
