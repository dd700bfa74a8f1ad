package org.fenchel.simulator.internal.study;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.simulator.internal.setup.problem.WorkerRows;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.fenchel.simulator.internal.setup.rules.Compatibility;
import org.fenchel.simulator.internal.tuning.Tuning;

/** One validated run of a study. */
public final class PlannedRun {
  private final Label label;
  private final Scenario scenario;
  private String folder = "";
  private final Diagnostics diagnostics;
  private final double heap;
  private final Workers workers;
  private final Map<String, String> siteFiles;

  private final Optional<String> fasterSetting;

  private ResolvedKeys resolved;
  private Map<String, Double> tuned = Map.of();

  /** A large study cannot hold every run's data at once, and preparing it again gives the same. */
  private final SoftReference<PreparedRun> prepared;

  PlannedRun(Label label, PreparedRun run, Workers workers, Diagnostics diagnostics) {
    Experiment experiment = run.experiment();
    this.workers = workers;
    siteFiles =
        experiment
            .method()
            .parts()
            .workerRows()
            .<Map<String, String>>map(WorkerRows::files)
            .orElse(Map.of());
    this.label = label;

    this.diagnostics = diagnostics;
    scenario = experiment.scenario();
    heap = experiment.heap();
    fasterSetting = Compatibility.fasterSetting(experiment.facts());

    resolved = experiment.resolved();

    prepared = new SoftReference<>(run);
  }

  public Label label() {
    return label;
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The name of its folder within a study's. */
  public String folder() {
    return folder;
  }

  void moveTo(String name) {
    folder = name;
  }

  /** The text of its scenario.conf. */
  String resolved() {
    return resolved.render();
  }

  /** The value of algorithm.step. */
  public String step() {
    return requireNonNull(resolved.settings().get(Key.STEP)).text();
  }

  /** The method's other numbers, as in "mixing 0.5, memory 1". */
  public String parameters() {
    return resolved.parameters().entrySet().stream()
        .map(parameter -> parameter.getKey() + " " + parameter.getValue().text())
        .collect(Collectors.joining(", "));
  }

  public boolean awaitsTuning() {
    return !scenario.algorithm().tuned().isEmpty() && tuned.isEmpty();
  }

  /** Must come before the run starts. */
  void settle(Tuning tuning) {
    tuned = tuning.values();
    resolved = resolved.withNumbers(tuned);
    diagnostics.note(tuning.describe());
    if (tuning.cutShort()) {
      diagnostics.warn(Tuning.CUT_SHORT);
    }
    tuning
        .pluginFailure()
        .ifPresent(
            failure ->
                diagnostics.warn(
                    "a trial failed: " + failure.getMessage() + "\n" + failure.trace()));
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  public Optional<String> fasterSetting() {
    return fasterSetting;
  }

  /** The digest of each file that stays on a worker, by its name. */
  Map<String, String> siteFiles() {
    return siteFiles;
  }

  double heap() {
    return heap;
  }

  /** Refuses an input file that has changed since the study was prepared. */
  public PreparedRun prepared() {
    PreparedRun untuned =
        Objects.requireNonNullElseGet(
            prepared.get(),
            () -> PreparedRun.of(scenario, workers, new Diagnostics(diagnostics.digests())));
    return tuned.isEmpty() ? untuned : untuned.with(tuned);
  }

  public Experiment experiment() {
    return prepared().experiment();
  }

  /** Lets go of the data, as the collector does when memory is short. */
  void release() {
    prepared.clear();
  }

  /** Where another differs from it in a key on which results depend, apart from what was tuned. */
  public Optional<String> differenceFrom(PlannedRun untuned) {
    return ScenarioLines.difference(
        resolved(),
        untuned.resolved(),
        untuned.scenario.algorithm().tuned().stream().map(Key::ofAlgorithm).toList());
  }
}
