package org.fenchel.simulator.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.UnsuitedMethod;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.FileSet;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.hocon.UnvalidatedRun;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.PaceChecks;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.simulator.internal.setup.problem.Workers;

/**
 * Every run that a scenario asks for. All are validated before any starts.
 *
 * @param inputs the files that they were made from
 * @param shard which of them this process runs
 */
public record Study(
    String name,
    List<PlannedRun> plans,
    List<Path> inputs,
    Plugins plugins,
    Workers workers,
    Shard shard) {
  private static final int LONGEST_FOLDER = 60;

  public static Study prepare(ScenarioSource source, Plugins plugins, Diagnostics diagnostics) {
    return prepare(source, plugins, Workers.NONE, diagnostics);
  }

  /** The workers are asked only about rows that this process does not hold. */
  public static Study prepare(
      ScenarioSource source, Plugins plugins, Workers workers, Diagnostics diagnostics) {
    return prepareSuited(source, plugins, workers, diagnostics, Study::refuse);
  }

  /** Runs whose method does not suit go to {@code unsuited}, which may throw. */
  static Study prepareSuited(
      ScenarioSource source,
      Plugins plugins,
      Workers workers,
      Diagnostics diagnostics,
      BiConsumer<Label, UnsuitedMethod> unsuited) {
    List<PlannedRun> plans =
        validate(source.runs(), plugins, workers, diagnostics, Study::vet, unsuited);
    for (int k = 0; k < plans.size(); k++) {
      PlannedRun plan = plans.get(k);
      plan.moveTo(folder(k, plans.size(), plan.label(), plan.scenario().seed()));
      StudyChecks.distinctNames(plan.scenario());
    }
    if (!plans.isEmpty()) {
      StudyChecks.repeatedRuns(plans, diagnostics);
    }
    return of(source.name(), source.files(), plans, plugins, workers);
  }

  private static void vet(Experiment experiment, Diagnostics diagnostics) {
    experiment.method().iterationCost(experiment.scenario());
    PaceChecks.run(experiment, diagnostics);
  }

  /** The same with more runs after its own. */
  public Study and(List<UnvalidatedRun> runs) {
    List<PlannedRun> all = new ArrayList<>(plans);
    for (PlannedRun plan :
        validate(runs, plugins, workers, new Diagnostics(), Study::vet, Study::refuse)) {
      plan.moveTo(folder(all.size(), all.size() + 1, plan.label(), plan.scenario().seed()));
      all.add(plan);
    }
    return new Study(name, all, inputs, plugins, workers, shard);
  }

  /** The runs of an earlier study, in their folders. */
  static Study restore(
      String name,
      List<UnvalidatedRun> runs,
      List<String> folders,
      Plugins plugins,
      Workers workers,
      Diagnostics diagnostics) {
    // A stored run must always resume, however slow it is.
    List<PlannedRun> plans =
        validate(runs, plugins, workers, diagnostics, (experiment, own) -> {}, Study::refuse);
    IntStream.range(0, plans.size()).forEach(k -> plans.get(k).moveTo(folders.get(k)));
    return of(name, List.of(), plans, plugins, workers);
  }

  private static List<PlannedRun> validate(
      List<UnvalidatedRun> runs,
      Plugins plugins,
      Workers workers,
      Diagnostics diagnostics,
      BiConsumer<Experiment, Diagnostics> vet,
      BiConsumer<Label, UnsuitedMethod> unsuited) {
    runs.forEach(run -> run.settings().requireKnown(plugins.catalog(run.settings())));
    List<Optional<Scenario>> scenarios =
        runs.stream()
            .map(run -> attempt(run, () -> Scenario.read(run.settings(), plugins), unsuited))
            .toList();
    List<UnvalidatedRun> read =
        IntStream.range(0, runs.size())
            .filter(k -> scenarios.get(k).isPresent())
            .mapToObj(runs::get)
            .toList();
    List<Scenario> readable = scenarios.stream().flatMap(Optional::stream).toList();
    StudyChecks.unusedKeys(read, readable, plugins, diagnostics);
    List<PlannedRun> plans = new ArrayList<>();
    for (int k = 0; k < read.size(); k++) {
      Diagnostics own = diagnostics.forRun();
      Scenario scenario = readable.get(k);
      Label label = label(read.get(k));
      attempt(
              read.get(k),
              () -> {
                PreparedRun run = PreparedRun.of(scenario, workers, own);
                vet.accept(run.experiment(), own);
                return run;
              },
              unsuited)
          .ifPresent(run -> plans.add(new PlannedRun(label, run, workers, own)));
      own.notes().forEach(diagnostics::note);
      own.warnings().forEach(diagnostics::warn);
    }
    return plans;
  }

  private static Study of(
      String name,
      List<Path> scenarioFiles,
      List<PlannedRun> plans,
      Plugins plugins,
      Workers workers) {
    Stream<Path> files =
        plans.stream()
            .flatMap(plan -> plan.scenario().resolved().files().values().stream())
            .distinct()
            .flatMap(path -> FileSet.of(path).files().stream());
    return new Study(
        name,
        plans,
        Stream.concat(scenarioFiles.stream(), files).distinct().toList(),
        plugins,
        workers,
        Shard.WHOLE);
  }

  private static <T> Optional<T> attempt(
      UnvalidatedRun run, Supplier<T> action, BiConsumer<Label, UnsuitedMethod> unsuited) {
    try {
      return Optional.of(action.get());
    } catch (UnsuitedMethod refusal) {
      unsuited.accept(label(run), refusal);
    } catch (BadInput refusal) {
      refuse(label(run), refusal);
    }
    return Optional.empty();
  }

  private static Label label(UnvalidatedRun run) {
    return new Label(run.variant(), run.point());
  }

  private static void refuse(Label label, BadInput refusal) {
    throw label.describe().isEmpty()
        ? refusal
        : new BadInput("in the run " + Words.quote(label.describe()) + ": " + refusal.getMessage());
  }

  private static String folder(int index, int runs, Label label, long seed) {
    String words = Words.fold(label.describe()).replaceAll("[^a-z0-9.]+", "-");
    String number =
        String.format(
            Locale.ROOT, "%0" + Math.max(2, Integer.toString(runs).length()) + "d", index + 1);
    return (number
            + "-"
            + words.substring(0, Math.min(words.length(), LONGEST_FOLDER))
            + "-seed-"
            + seed)
        .replaceAll("-+", "-");
  }

  /** Whether this is a plain scenario, whose files go straight into the output folder. */
  public boolean isSingleRun() {
    return plans.size() == 1 && plans.get(0).label().equals(Label.NONE);
  }

  public Study only(Shard part) {
    return new Study(name, plans, inputs, plugins, workers, part);
  }

  /** The runs of its shard. */
  public List<PlannedRun> own() {
    return IntStream.range(0, plans.size()).filter(shard::holds).mapToObj(plans::get).toList();
  }

  /** The label of each of those, by its folder. */
  public Map<RunFolder, Label> labels(RunFolder top) {
    Map<RunFolder, Label> labels = new LinkedHashMap<>();
    own().forEach(plan -> labels.put(folderOf(plan, top), plan.label()));
    return labels;
  }

  RunFolder folderOf(PlannedRun plan, RunFolder top) {
    return isSingleRun() ? top : new RunFolder(top.file(plan.folder()));
  }

  /** Refuses a study whose agents do not fit into this process. */
  public void requireRoomForAgents() {
    own().stream()
        .max(Comparator.comparingDouble(PlannedRun::heap))
        .ifPresent(plan -> plan.experiment().requireRoomForAgents());
  }
}
