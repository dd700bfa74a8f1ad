package org.fenchel.simulator.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.FileSet;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.Plugins;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Source;
import org.fenchel.simulator.internal.scenario.hocon.UnvalidatedRun;
import org.fenchel.simulator.internal.setup.Experiment;

/**
 * Every run that a scenario asks for. All are validated before any starts.
 *
 * @param inputs the files that they were made from
 */
public record Study(String name, List<PlannedRun> plans, List<Path> inputs, Plugins plugins) {
  private static final int LONGEST_FOLDER = 60;

  public static Study prepare(Source source, Plugins plugins, Diagnostics diagnostics) {
    Study study =
        prepare(source.name(), source.files(), source.runs(), List.of(), plugins, diagnostics);
    study.plans.forEach(plan -> StudyChecks.distinctNames(plan.scenario()));
    StudyChecks.idleSweeps(study.plans, diagnostics);
    return study;
  }

  /** {@code folders} names the runs' folders, unless it is empty. */
  static Study prepare(
      String name,
      List<Path> scenarioFiles,
      List<UnvalidatedRun> runs,
      List<String> folders,
      Plugins plugins,
      Diagnostics diagnostics) {
    List<Scenario> scenarios =
        runs.stream()
            .map(run -> naming(run, () -> Scenario.read(run.settings(), plugins)))
            .toList();
    StudyChecks.unusedKeys(runs, scenarios, diagnostics);
    List<PlannedRun> plans = new ArrayList<>();
    for (UnvalidatedRun run : runs) {
      Diagnostics own = diagnostics.forRun();
      Scenario scenario = scenarios.get(plans.size());
      Label label = new Label(run.variant(), run.point());
      plans.add(
          new PlannedRun(
              label,
              folders.isEmpty()
                  ? folder(plans.size(), runs.size(), label, scenario.seed())
                  : folders.get(plans.size()),
              naming(run, () -> Experiment.prepare(scenario, own)),
              own));
      own.notes().forEach(diagnostics::note);
      own.warnings().forEach(diagnostics::warn);
    }
    Stream<Path> files =
        scenarios.stream()
            .flatMap(scenario -> scenario.resolved().files().values().stream())
            .distinct()
            .flatMap(path -> FileSet.of(path).files().stream());
    return new Study(
        name, plans, Stream.concat(scenarioFiles.stream(), files).distinct().toList(), plugins);
  }

  private static <T> T naming(UnvalidatedRun run, Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInput refusal) {
      String label = new Label(run.variant(), run.point()).describe();
      throw label.isEmpty()
          ? refusal
          : new BadInput("in the run " + Words.quote(label) + ": " + refusal.getMessage());
    }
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

  RunFolder folderOf(PlannedRun plan, RunFolder top) {
    return isSingleRun() ? top : new RunFolder(top.file(plan.folder()));
  }

  /** Refuses a study whose agents do not fit into this process. */
  public void requireRoomForAgents() {
    plans.stream()
        .max(Comparator.comparingDouble(PlannedRun::heap))
        .orElseThrow()
        .experiment()
        .requireRoomForAgents();
  }
}
