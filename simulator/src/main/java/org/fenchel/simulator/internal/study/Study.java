package org.fenchel.simulator.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Remarks;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.Plugins;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Draft;
import org.fenchel.simulator.internal.scenario.hocon.Source;
import org.fenchel.simulator.internal.setup.Experiment;

/**
 * Every run that a scenario asks for. All are validated before any starts.
 *
 * @param inputs the files that they were made from
 */
public record Study(String name, List<PlannedRun> plans, List<Path> inputs, Plugins plugins) {
  private static final int LONGEST_FOLDER = 60;

  public static Study prepare(Source source, Plugins plugins, Remarks remarks) {
    Study study =
        prepare(source.name(), source.files(), source.drafts(), List.of(), plugins, remarks);
    study.plans.forEach(plan -> StudyChecks.distinctNames(plan.scenario()));
    StudyChecks.idleSweeps(study.plans, remarks);
    return study;
  }

  /** {@code folders} names the runs' folders, unless it is empty. */
  static Study prepare(
      String name,
      List<Path> scenarioFiles,
      List<Draft> drafts,
      List<String> folders,
      Plugins plugins,
      Remarks remarks) {
    List<Scenario> scenarios =
        drafts.stream()
            .map(draft -> naming(draft, () -> Scenario.read(draft.settings(), plugins)))
            .toList();
    StudyChecks.unusedKeys(drafts, scenarios, remarks);
    List<PlannedRun> plans = new ArrayList<>();
    for (Draft draft : drafts) {
      Remarks own = new Remarks(remarks.digests());
      Scenario scenario = scenarios.get(plans.size());
      Label label = new Label(draft.variant(), draft.point());
      plans.add(
          new PlannedRun(
              label,
              folders.isEmpty()
                  ? folder(plans.size(), drafts.size(), label, scenario.seed())
                  : folders.get(plans.size()),
              naming(draft, () -> Experiment.prepare(scenario, own)),
              own));
      own.notes().forEach(remarks::note);
      own.warnings().forEach(remarks::warn);
    }
    Stream<Path> files =
        scenarios.stream().flatMap(scenario -> scenario.resolved().files().values().stream());
    return new Study(
        name, plans, Stream.concat(scenarioFiles.stream(), files).distinct().toList(), plugins);
  }

  private static <T> T naming(Draft draft, Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInput refusal) {
      String label = new Label(draft.variant(), draft.point()).describe();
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
