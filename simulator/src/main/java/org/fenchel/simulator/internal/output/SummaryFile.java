package org.fenchel.simulator.internal.output;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.cluster.Build;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Measurement;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Trend;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.simulator.internal.setup.rules.Compatibility;

/** The content of summary.json. */
public final class SummaryFile {
  /** Raised only when a reader of the previous version would misread a run folder. */
  public static final int FORMAT_VERSION = 1;

  /** The field with the ages of all values that an async run used. */
  public static final String AGES = "ages";

  /** The field with the row from which the run's own accuracy rule held. */
  public static final String REACHED = "reached";

  /** The field with the row from which the error rose, if it was rising at the end. */
  public static final String RISING_FROM = "rising_from";

  private static final String TREND = "trend";

  private SummaryFile() {}

  /** That of a stored summary. Earlier versions wrote none. */
  public static Optional<Trend> trendIn(Map<?, ?> summary) {
    return summary.get(TREND) instanceof Map<?, ?> trend && trend.get("rate") instanceof Number rate
        ? Arrays.stream(Trend.Kind.values())
            .filter(kind -> Words.name(kind).equals(trend.get("kind")))
            .findFirst()
            .map(kind -> new Trend(kind, rate.doubleValue()))
        : Optional.empty();
  }

  /** Wall-clock time before the first round, and from there on. */
  public record Seconds(double setup, double rounds) {}

  public static String render(
      PreparedRun run, Label label, Outcome outcome, Seconds seconds, Map<String, Long> checksums) {
    Experiment experiment = run.experiment();
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("format_version", FORMAT_VERSION);
    summary.put("version", Build.version());
    if (!label.equals(Label.NONE)) {
      summary.put("variant", label.variant());
      summary.put("sweep", label.point());
    }
    summary.put("status", Words.name(outcome.status()));
    summary.put("reason", outcome.stopReason().reason());
    List<String> remarks =
        new Remarks(experiment.scenario(), outcome, Compatibility.fasterSetting(experiment.facts()))
            .all();
    if (!remarks.isEmpty()) {
      summary.put("remarks", remarks);
    }
    summary.put("rounds", outcome.rounds());
    summary.put("start_round", outcome.last().flatMap(Measurement::startRound));
    summary.put("agents", experiment.roster().size());
    summary.put("dimension", experiment.problem().dimension());
    double[] steps = experiment.method().steps().sizes();
    summary.put("step", steps.length == 1 ? steps[0] : steps);
    if (!experiment.method().factory().parameters().isEmpty()) {
      summary.put("parameters", experiment.method().factory().parameters());
    }
    Optional<ProgramFiles> program = ProgramFiles.of(outcome, experiment.roster());
    summary.put(
        "solution",
        program
            .<Object>map(ProgramFiles::solution)
            .or(() -> outcome.last().map(reading -> solution(experiment, reading.solution()))));
    program.ifPresent(answer -> summary.put("prices", answer.prices()));
    summary.put(
        "final",
        outcome.last().map(reading -> cells(reading.row(), experiment.scenario().monitor())));
    summary.put(REACHED, outcome.reached().map(row -> cells(row, experiment.scenario().monitor())));
    summary.put(
        RISING_FROM, outcome.risingFrom().map(row -> cells(row, experiment.scenario().monitor())));
    summary.put(
        TREND,
        outcome
            .trend()
            .map(
                trend ->
                    new TreeMap<>(Map.of("kind", Words.name(trend.kind()), "rate", trend.rate()))));
    addReference(summary, run, outcome);
    outcome
        .last()
        .flatMap(reading -> reading.state().async())
        .map(AsyncState::allAges)
        .ifPresent(
            ages ->
                summary.put(
                    AGES, new TreeMap<>(Map.of("mean", ages.mean(), "max", ages.oldest()))));
    summary.put("error_bound", outcome.last().map(Measurement::errorBound));
    summary.put(
        "seconds", new TreeMap<>(Map.of("setup", seconds.setup(), "rounds", seconds.rounds())));
    summary.put("checksums", checksums);
    return Json.pretty(summary);
  }

  private static void addReference(Map<String, Object> summary, PreparedRun run, Outcome outcome) {
    Optional<Optimum> reference =
        outcome
            .last()
            .map(reading -> reading.metrics().reference())
            .orElse(run.reference().optimum());
    Optional<Map<String, Object>> pooled =
        reference.map(best -> new TreeMap<>(Map.of("x", best.x(), "objective", best.objective())));
    if (run.reference().features().test().isPresent()) {
      summary.put("test", outcome.last().flatMap(last -> last.scores(last.solution())));
      pooled.ifPresent(
          fields ->
              fields.put(
                  "test",
                  outcome.last().flatMap(last -> last.scores(reference.orElseThrow().x()))));
    }
    summary.put("reference", pooled);
    run.reference()
        .features()
        .model()
        .ifPresent(model -> summary.put(ModelFile.FIELD, ModelFile.fields(model)));
    if (!run.reference().features().names().isEmpty()) {
      summary.put("features", run.reference().features().names());
    }
    run.reference()
        .features()
        .standardization()
        .ifPresent(
            scales ->
                summary.put(
                    "standardization",
                    new TreeMap<>(
                        Map.of("means", scales.means(), "deviations", scales.deviations()))));
  }

  private static Map<String, Object> cells(Row row, MonitorSpec monitor) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (Column column : Column.of(monitor)) {
      cells.put(column.header(), Optional.ofNullable(row.cells().get(column)));
    }
    return cells;
  }

  /** Where the total is a list, each unit has a list too. */
  private static Object solution(Experiment experiment, double[] numbers) {
    int resources = experiment.problem().dimension();
    boolean lists =
        experiment.scenario().problem().kind() instanceof ProblemSpec.Dispatch dispatch
            && (resources > 1 || dispatch.total().filter(total -> !total.lone()).isPresent());
    return lists
        ? IntStream.range(0, numbers.length / resources)
            .mapToObj(unit -> Arrays.copyOfRange(numbers, unit * resources, (unit + 1) * resources))
            .toList()
        : numbers;
  }
}
