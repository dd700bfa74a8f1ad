package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.async.AsyncEngine;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.output.CheckpointFile;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.StoredLog;
import org.fenchel.simulator.internal.output.report.StoredRun;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ScenarioSource;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;
import org.fenchel.simulator.internal.scenario.hocon.UnvalidatedRun;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.problem.Workers;

/** An earlier run or study, read back and checked. Nothing in its folder is changed by that. */
public final class Resumption implements History {

  private final RunFolder folder;
  private final Study study;
  private final Map<PlannedRun, FinishedRun> finished = new HashMap<>();
  private final Map<PlannedRun, Integer> rounds = new HashMap<>();

  private Resumption(RunFolder folder, Study study) {
    this.folder = folder;
    this.study = study;
  }

  /** Refuses a folder that cannot be resumed, before it is locked. */
  public static RunFolder folder(Path path) {
    if (Files.isRegularFile(path.resolve(RunFolder.PLAN))) {
      return new RunFolder(path);
    }
    Path parent = path.resolve("..").normalize();
    throw new BadInput(
        !Files.isDirectory(path)
            ? "there is no folder " + path + "; give the folder that a run wrote"
            : Files.exists(parent.resolve(RunFolder.PLAN))
                ? path
                    + " is one run of a study; resume the study's folder, "
                    + parent.toAbsolutePath()
                : path
                    + " holds no run to resume: it has no "
                    + RunFolder.PLAN
                    + ". If a run was killed before it began, run it again.");
  }

  public static Resumption open(
      RunFolder folder,
      List<String> overrides,
      Plugins plugins,
      Workers workers,
      Diagnostics diagnostics)
      throws IOException {
    PlanFile stored = PlanFile.read(folder);
    Path file = folder.file(RunFolder.PLAN);
    if (stored.runs().stream().anyMatch(run -> run.inputs().containsValue(""))) {
      throw new BadInput(
          folder.path() + " read its input from a pipe, which cannot be checked or read again");
    }
    StoredPlugins earlier = new StoredPlugins(folder, stored, plugins);
    earlier.requireGiven();
    ResumeOverrides changes = new ResumeOverrides(overrides, stored, diagnostics);
    List<UnvalidatedRun> runs =
        stored.runs().stream()
            .map(run -> run(file, run, changes.overridesFor(run), diagnostics))
            .toList();
    Study study =
        Study.restore(
                stored.name(),
                runs,
                stored.runs().stream().map(PlanFile.Entry::folder).toList(),
                plugins,
                workers,
                diagnostics)
            .only(stored.shard());
    Resumption resumption = new Resumption(folder, study);
    earlier.requireSameChoices(study);
    PlanFile now = PlanFile.of(study);
    for (int k = 0; k < runs.size(); k++) {
      PlanFile.Entry entry = stored.runs().get(k);
      requireSameInputs(study.plans().get(k), entry, now.runs().get(k));
      requireAgreedRules(
          study.plans().get(k).scenario(),
          () -> run(file, entry, List.of(), new Diagnostics()).settings());
      resumption.examine(study.plans().get(k), entry, changes.hasNewRules(), diagnostics);
    }
    return resumption;
  }

  private static UnvalidatedRun run(
      Path file, PlanFile.Entry run, List<String> overrides, Diagnostics diagnostics) {
    // A default limit must give way to a new stop rule, as it would have at the start.
    String text =
        run.defaultRounds()
            ? run.scenario().replaceFirst("(?m)^stop\\.rounds = .*", "")
            : run.scenario();
    return new UnvalidatedRun(
        run.label().variant(),
        run.label().point(),
        ScenarioSource.stored(file, text, overrides, diagnostics).runs().get(0).settings());
  }

  private static void requireSameInputs(PlannedRun plan, PlanFile.Entry then, PlanFile.Entry now) {
    Optional<String> other =
        Stream.of(then, now)
            .flatMap(run -> run.inputs().keySet().stream())
            .filter(
                key ->
                    key.startsWith(PlanFile.SITE)
                        && !Objects.equals(then.inputs().get(key), now.inputs().get(key)))
            .findFirst();
    if (other.isPresent()) {
      String file = Words.brief(other.get().substring(PlanFile.SITE.length()));
      throw new BadInput(
          (!now.inputs().containsKey(other.get())
                  ? "no worker has " + file + ", which the run began with"
                  : then.inputs().containsKey(other.get())
                      ? "a worker has other data in " + file + " than when the run began"
                      : "a worker has " + file + ", which the run did not begin with")
              + ". Start the workers with the original files.");
    }
    plan.scenario()
        .resolved()
        .files()
        .forEach(
            (key, file) -> {
              if (!Objects.equals(then.inputs().get(key.path()), now.inputs().get(key.path()))) {
                throw new BadInput(
                    file
                        + " has changed since the run began. Restore it, or name the original with"
                        + " --set "
                        + key.path()
                        + "=FILE");
              }
            });
  }

  /**
   * Agents that decide would have stopped sooner under a looser rule. In async mode, some are past
   * the checkpoint.
   */
  private static void requireAgreedRules(Scenario scenario, Supplier<Settings> stored) {
    if (!scenario.monitor().agentsDecide()) {
      return;
    }
    boolean async = scenario.execution().async().isPresent();
    for (Key key : List.of(Key.CERTIFIED_ERROR, Key.GUARANTEED_ERROR)) {
      double then = stored.get().peek(key).map(Setting::positive).orElse(0.0);
      double now =
          Optional.ofNullable(scenario.resolved().settings().get(key))
              .map(Setting::positive)
              .orElse(0.0);
      if (now != then && (async || now > then || now == 0)) {
        throw scenario
            .location(key)
            .error(
                "the agents have followed this rule since round 0, so it "
                    + (async ? "cannot be changed in async mode" : "can only be tightened")
                    + "; start a new run");
      }
    }
  }

  private void examine(
      PlannedRun plan, PlanFile.Entry stored, boolean changed, Diagnostics diagnostics)
      throws IOException {
    RunFolder run = study.folderOf(plan, folder);
    boolean sameRules =
        requireUnedited(run.file(RunFolder.SCENARIO), stored.scenario()) && !changed;
    StoredLog log = StoredLog.read(run);
    Optional<FinishedRun> last = FinishedRun.stored(plan, run, log);
    Optional<Checkpoint> checkpoint = CheckpointFile.read(run);
    checkpoint.ifPresent(from -> requireSameReading(plan, run, from));
    boolean wallClock =
        plan.scenario().execution().async().filter(AsyncSpec::wallClock).isPresent();
    if (sameRules
        && last.isPresent()
        && last.get().stopReason().status().endedByItself()
        && isSound(run, stored)
        // Each resumption gets stop.wall-time anew.
        && (wallClock || !last.get().stopReason().equals(StopReason.limit(Key.WALL_TIME)))) {
      finished.put(plan, last.get());
      return;
    }
    int reached =
        Math.max(
            log.last().map(Row::round).orElse(0),
            Math.max(
                last.map(FinishedRun::rounds).orElse(0),
                checkpoint.map(Checkpoint::reached).orElse(0)));
    requireRulesAhead(plan.scenario(), reached, log.last(), checkpoint);
    rounds.put(plan, wallClock ? 0 : reached);
    boolean begun = Files.exists(run.file(RunFolder.CONVERGENCE));
    if (begun && wallClock) {
      String problem = run.path() + " ran on the wall clock, so it cannot be resumed or replayed";
      if (study.isSingleRun()
          || last.filter(ended -> ended.stopReason().status().endedByItself()).isPresent()) {
        throw new BadInput(problem + "; run its " + RunFolder.SCENARIO + " anew");
      }
      diagnostics.warn(problem + "; it starts anew");
    } else if (begun) {
      diagnostics.note(
          run.path()
              + checkpoint
                  .filter(from -> suits(plan, from))
                  .map(
                      from ->
                          ": resuming from round "
                              + Words.whole(from.round())
                              + ", its last checkpoint")
                  .orElse(
                      ": there is no checkpoint"
                          + (Files.exists(run.file(RunFolder.CHECKPOINT))
                              ? (checkpoint
                                      .filter(from -> from.memory() instanceof Memory.OnWorkers)
                                      .isPresent()
                                  ? " without --workers"
                                  : " that suits its logs and stop rules")
                              : "")
                          + ", so it is replayed from round 0"));
    }
  }

  /** Running again would not bring back the trials of a tuned step. */
  private boolean isSound(RunFolder run, PlanFile.Entry stored) {
    return new Inspection(StoredRun.open(run.path()), stored)
        .firstDamage(!study.shard().equals(Shard.WHOLE))
        .filter(damage -> !damage.file().equals(RunFolder.TUNING))
        .isEmpty();
  }

  /** A release that misread a file has left the state of another problem. */
  private static void requireSameReading(PlannedRun plan, RunFolder run, Checkpoint checkpoint) {
    double[] optimum = plan.prepared().reference().optimum().map(Optimum::x).orElse(new double[0]);
    boolean moved =
        !plan.scenario().resolved().files().isEmpty()
            && plan.scenario().execution().async().isEmpty()
            && !plan.experiment().facts().changes()
            && StoredRun.ifWhole(run.path())
                .map(
                    stored ->
                        stored.summary().get("reference") instanceof Map<?, ?> reference
                            && reference.get("x") instanceof List<?> x
                            && !isNear(x, optimum))
                .orElse(false);
    if (moved || checkpoint.memory().size() != plan.experiment().roster().size()) {
      throw new BadInput(
          run.path()
              + " was begun by a release that read its input in another way, so it solves another"
              + " problem; run its "
              + RunFolder.SCENARIO
              + " anew");
    }
  }

  private static boolean isNear(List<?> stored, double[] x) {
    double tolerance = 1e-3 * (1 + Vectors.norm(x));
    return stored.size() == x.length
        && IntStream.range(0, x.length)
            .allMatch(
                k ->
                    stored.get(k) instanceof Number entry
                        && Math.abs(entry.doubleValue() - x[k]) <= tolerance);
  }

  private static void requireRulesAhead(
      Scenario scenario, int reached, Optional<Row> last, Optional<Checkpoint> checkpoint) {
    if (scenario.monitor().rounds() < reached) {
      throw scenario
          .location(Key.ROUNDS)
          .error("the run has already done " + Words.count(reached, "round"));
    }
    double time = last.map(row -> row.value(Column.TIME)).orElse(0.0);
    if (scenario.execution().async().filter(async -> async.timeLimit() / 1e9 < time).isPresent()) {
      throw scenario
          .location(Key.TIME)
          .error("the run has already reached " + Words.number(time) + " s");
    }
    if (scenario.algorithm().paperWeights().isPresent()
        && checkpoint
            .filter(from -> from.followsWindows() != scenario.monitor().followsWindows())
            .isPresent()) {
      throw scenario
          .location(Key.GUARANTEED_ERROR)
          .error(
              "this rule follows w from round 0 on, so it cannot be added or removed later; start a"
                  + " new run");
    }
  }

  /** Returns whether the run's scenario.conf also has the planned stop rules. */
  private static boolean requireUnedited(Path file, String planned) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) {
      return false;
    }
    String text = TextFile.read(file, Limits.FILE_BYTES, new Diagnostics()).text();
    if (planned.startsWith(text) && !planned.strip().equals(text.strip())) {
      // It was cut short, and is written again.
      return false;
    }
    Set<String> expected = planned.lines().collect(Collectors.toSet());
    List<String> written = text.lines().toList();
    List<String> others =
        written.stream().filter(line -> !line.isBlank() && !expected.contains(line)).toList();
    for (String line : others) {
      if (!ResumeOverrides.allows(ScenarioLines.keyOf(line))) {
        throw new BadInput(
            file
                + " was edited: "
                + Words.quote(line)
                + ". Undo that to resume, or run the file to start anew.");
      }
    }
    return others.stream().noneMatch(line -> line.startsWith("stop."))
        && written.containsAll(planned.lines().filter(line -> line.startsWith("stop.")).toList());
  }

  public Study study() {
    return study;
  }

  @Override
  public Optional<FinishedRun> finished(PlannedRun plan) {
    return Optional.ofNullable(finished.get(plan));
  }

  @Override
  public Optional<Checkpoint> checkpoint(PlannedRun plan) {
    return CheckpointFile.read(study.folderOf(plan, folder)).filter(from -> suits(plan, from));
  }

  private boolean suits(PlannedRun plan, Checkpoint checkpoint) {
    return (checkpoint.memory() instanceof Memory.Whole || study.workers().size() > 0)
        && checkpoint
            .clock()
            .map(clock -> AsyncEngine.canResume(plan.experiment(), clock))
            .orElse(true);
  }

  @Override
  public int reached(PlannedRun plan) {
    return rounds.getOrDefault(plan, 0);
  }
}
