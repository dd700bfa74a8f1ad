package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.fenchel.agents.internal.solver.DualOptimum;
import org.fenchel.agents.internal.theory.TheoremConstants;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.PluginFailure;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Parallelism;
import org.fenchel.simulator.internal.engine.Progress;
import org.fenchel.simulator.internal.engine.RunActorSystem;
import org.fenchel.simulator.internal.engine.Watchdog;
import org.fenchel.simulator.internal.engine.async.AsyncEngine;
import org.fenchel.simulator.internal.engine.cluster.Build;
import org.fenchel.simulator.internal.engine.cluster.ClusterException;
import org.fenchel.simulator.internal.engine.cluster.RemoteRun;
import org.fenchel.simulator.internal.engine.cluster.WorkerPool;
import org.fenchel.simulator.internal.engine.rounds.LocalHosts;
import org.fenchel.simulator.internal.engine.rounds.RoundsEngine;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.Checkpointer;
import org.fenchel.simulator.internal.monitor.MetricsProvider;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.RoundEvaluator;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.TheoremTracker;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.monitor.state.LinkCount;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.simulator.internal.output.AgentsFile;
import org.fenchel.simulator.internal.output.CheckpointFile;
import org.fenchel.simulator.internal.output.Checksums;
import org.fenchel.simulator.internal.output.CommonNames;
import org.fenchel.simulator.internal.output.ConvergenceLog;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.LinksFile;
import org.fenchel.simulator.internal.output.ModelFile;
import org.fenchel.simulator.internal.output.NetworkPicture;
import org.fenchel.simulator.internal.output.ProgramFiles;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.RunLog;
import org.fenchel.simulator.internal.output.SummaryFile;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Guarantees;
import org.fenchel.simulator.internal.setup.PreparedRun;
import org.fenchel.simulator.internal.setup.problem.Model;
import org.slf4j.Logger;

/** Runs an experiment and fills its folder. */
public final class Runner {
  /**
   * What a run's surroundings tell it.
   *
   * @param crowded whether other runs share the machine, so that more threads would not help
   * @param from the checkpoint to go on from
   * @param reached the rounds that an earlier process has done
   * @param workerPool the workers to run the agents on
   */
  public record Context(
      Label label,
      Diagnostics diagnostics,
      boolean crowded,
      Optional<Checkpoint> from,
      int reached,
      Optional<WorkerPool> workerPool) {
    /** A run by itself, with no notes or warnings. */
    public static Context alone() {
      return new Context(
          Label.NONE, new Diagnostics(), false, Optional.empty(), 0, Optional.empty());
    }
  }

  private static final String UNWRITTEN = "cannot write the results";

  private final PreparedRun prepared;
  private final Experiment experiment;
  private final RunFolder folder;
  private final long preparingSince;
  private volatile boolean takenOver;
  private SummaryFile.Seconds seconds = new SummaryFile.Seconds(0, 0);

  /** {@code preparingSince} is the {@link System#nanoTime} at which set-up began. */
  public Runner(PreparedRun prepared, RunFolder folder, long preparingSince) {
    this.prepared = prepared;
    experiment = prepared.experiment();
    this.folder = folder;
    this.preparingSince = preparingSince;
  }

  /** How long the run took, once it is over. */
  public SummaryFile.Seconds seconds() {
    return seconds;
  }

  /** Never throws: whatever goes wrong is in the outcome. */
  public Outcome run(Context context, Progress progress, BooleanSupplier interrupted) {
    RunLog log = new RunLog(folder.file(RunFolder.LOG));
    Outcome outcome = logged(log.logger(), progress, interrupted, context);
    try {
      log.close();
    } catch (IOException failure) {
      outcome = failed(outcome, failure);
    }
    outcome =
        takenOver || context.reached() == 0
            ? conclude(outcome, context)
            : remarking(
                outcome, "the folder keeps its earlier " + Words.count(context.reached(), "round"));
    return outcome.stopReason().cause().flatMap(PluginFailure::behind).isPresent()
        ? remarking(outcome, "the whole trace is in " + folder.file(RunFolder.LOG))
        : outcome;
  }

  private Outcome logged(
      Logger logger, Progress progress, BooleanSupplier interrupted, Context context) {
    logger.info("Fenchel {}", Build.version());
    context.diagnostics().notes().forEach(logger::info);
    context.diagnostics().warnings().forEach(logger::warn);
    Outcome outcome;
    try {
      outcome = simulate(logger, progress, interrupted, context);
    } catch (IOException | UncheckedIOException failure) {
      outcome = new Outcome(StopReason.failure(UNWRITTEN, failure), Optional.empty());
    } catch (WorkerLost lost) {
      outcome = new Outcome(StopReason.of(lost), Optional.empty());
    } catch (RuntimeException | LinkageError | InternalError failure) {
      outcome = new Outcome(StopReason.failure("cannot run", failure), Optional.empty());
    }
    outcome.stopReason().cause().ifPresent(cause -> logger.error("the run failed", cause));
    logger.info(
        "{} after {} rounds: {}",
        Words.name(outcome.status()),
        outcome.rounds(),
        outcome.stopReason().reason());
    return outcome;
  }

  private static Outcome remarking(Outcome outcome, String remark) {
    StopReason stop = outcome.stopReason();
    return new Outcome(
        new StopReason(stop.status(), stop.reason() + "; " + remark, stop.cause()), outcome.last());
  }

  private void takeOver(NetworkPicture picture) throws IOException {
    // A summary marks a run as ended, so an earlier one goes first.
    Files.deleteIfExists(folder.file(RunFolder.SUMMARY));
    takenOver = true;
    folder.write(RunFolder.SCENARIO, out -> out.write(experiment.resolved().render()));
    folder.write(RunFolder.NETWORK, out -> out.write(picture.render()));
  }

  private Outcome simulate(
      Logger logger, Progress progress, BooleanSupplier interrupted, Context context)
      throws IOException {
    Scenario scenario = experiment.scenario();
    Optional<RemoteRun> remote =
        context.workerPool().map(pool -> new RemoteRun(experiment, pool, context.from()));
    Engine engine = remote.map(RemoteRun::engine).orElseGet(() -> localEngine(context));
    Optional<Checkpoint> from = remote.map(RemoteRun::from).orElse(context.from());
    from.ifPresent(
        checkpoint ->
            context
                .workerPool()
                .ifPresent(
                    pool ->
                        pool.say(
                            "all go on from round "
                                + Words.whole(checkpoint.round())
                                + ", the last checkpoint")));
    from.ifPresent(checkpoint -> logger.info("resuming from round {}", checkpoint.round()));
    double earlierSeconds = from.map(Checkpoint::seconds).orElse(0.0);
    int threads = engine.parallelism().threads();
    logger.info(
        "running {} in {} on {}",
        Words.count(experiment.roster().size(), "agent"),
        Words.count(engine.parallelism().packing().actors(), "actor"),
        context
            .workerPool()
            .map(pool -> Words.count(pool.size(), "worker"))
            .orElse(Words.count(threads, "thread")));
    NetworkPicture picture = new NetworkPicture(experiment.topology());
    try (ConvergenceLog rows =
        new ConvergenceLog(
            folder, experiment, picture, from, context.reached(), () -> takeOver(picture))) {
      RoundEvaluator evaluator =
          new RoundEvaluator(scenario.monitor(), new MetricsProvider(prepared), theorem(), rows);
      from.ifPresent(evaluator::resume);
      from.map(Checkpoint::round).ifPresent(progress::resumesAt);
      evaluator.goAtLeastTo(context.reached());
      Checkpoint.Store store =
          (reached, checkpoint) -> {
            if (rows.commit(reached)) {
              CheckpointFile.write(folder, checkpoint.get());
            }
          };
      MonitorActor.Setup monitor =
          new MonitorActor.Setup(
              evaluator,
              new Checkpointer(store, scenario.execution().checkpointEvery(), earlierSeconds),
              new SnapshotAssembler(
                  experiment.method().population(),
                  engine.ordering(),
                  from.map(Checkpoint::traffic).orElse(Traffic.NONE)),
              engine.reporting(),
              experiment.roster(),
              new CompletableFuture<>());
      try (RunActorSystem actors = new RunActorSystem(engine, monitor)) {
        Outcome outcome =
            new Watchdog(engine, monitor, scenario, progress).await(actors, interrupted);
        long now = System.nanoTime();
        long runningSince = evaluator.firstStateAt().orElse(now);
        seconds =
            new SummaryFile.Seconds(
                (runningSince - preparingSince) / 1e9, earlierSeconds + (now - runningSince) / 1e9);
        return commit(rows, outcome);
      }
    }
  }

  private static Outcome commit(ConvergenceLog rows, Outcome outcome) {
    try {
      outcome.last().ifPresent(rows::end);
      rows.commit(outcome.rounds());
      return outcome;
    } catch (IOException | UncheckedIOException failure) {
      return failed(outcome, failure);
    } catch (WorkerLost lost) {
      return outcome.failing(StopReason.of(lost));
    }
  }

  private Engine localEngine(Context context) {
    Parallelism parallelism = Parallelism.of(experiment, context.crowded(), 0, 0);
    return experiment.scenario().execution().async().isPresent()
        ? new AsyncEngine(experiment, parallelism, context.from())
        : new RoundsEngine(
            experiment,
            parallelism,
            RoundsEngine.orderingOf(experiment.topology().schedule()),
            context.from(),
            LocalHosts::new);
  }

  private Optional<TheoremTracker> theorem() {
    if (!experiment.scenario().monitor().followsWindows()) {
      return Optional.empty();
    }
    Guarantees guarantees = new Guarantees(prepared);
    TheoremConstants constants = guarantees.constants();
    return Optional.of(
        new TheoremTracker(
            constants,
            guarantees.roundsRule(constants),
            DualOptimum.of(prepared.reference().consensus())));
  }

  private Outcome conclude(Outcome reached, Context context) {

    Outcome outcome =
        reached.last().isEmpty()
            ? reached
            : writing(
                reached,
                RunFolder.AGENTS,
                out ->
                    AgentsFile.write(
                        out, experiment.roster(), reached.last().orElseThrow().state()));
    List<LinkCount> links =
        reached
            .last()
            .flatMap(last -> last.state().async())
            .map(AsyncState::links)
            .orElse(List.of());
    Outcome counted =
        links.isEmpty()
            ? outcome
            : writing(outcome, RunFolder.LINKS, out -> LinksFile.write(out, links));
    Outcome whole =
        ProgramFiles.of(reached, experiment.roster())
            .map(
                answer ->
                    writing(
                        writing(counted, RunFolder.VARIABLES, answer::writeVariables),
                        RunFolder.ROWS,
                        answer::writeRows))
            .orElseGet(() -> withModel(counted));
    Outcome written = summarized(whole, context.label());
    // A worker that was lost in the meantime may have left gaps in the summary.
    return context
        .workerPool()
        .flatMap(WorkerPool::loss)
        .filter(
            any ->
                written.status() != Status.FAILED
                    && experiment.scenario().execution().async().isEmpty())
        .map(lost -> summarized(written.failing(StopReason.of(lost)), context.label()))
        .orElse(written);
  }

  private Outcome summarized(Outcome outcome, Label label) {
    return writing(
        outcome,
        RunFolder.SUMMARY,
        out ->
            out.write(
                SummaryFile.render(
                    prepared, label, outcome, seconds, Checksums.ofResults(folder))));
  }

  /** A file of the user's with that name stays, since the summary holds the model too. */
  private Outcome withModel(Outcome outcome) {
    Optional<Model> model = prepared.reference().features().model();
    if (model.isEmpty() || outcome.last().isEmpty()) {
      return outcome;
    }
    try {
      return CommonNames.isUsersOwn(folder.file(RunFolder.MODEL))
          ? remarking(outcome, "your own " + RunFolder.MODEL + " was left in place of the run's")
          : writing(
              outcome,
              RunFolder.MODEL,
              out -> ModelFile.write(out, model.get(), outcome.last().orElseThrow().solution()));
    } catch (IOException failure) {
      return failed(outcome, failure);
    }
  }

  private Outcome writing(Outcome outcome, String name, RunFolder.Content content) {
    try {
      folder.write(name, content);
      return outcome;
    } catch (WorkerLost lost) {
      return outcome.failing(StopReason.of(lost));
    } catch (IOException | ClusterException failure) {
      return outcome.status() == Status.FAILED
          ? remarking(outcome, name + " could not be written either")
          : failed(outcome, failure);
    }
  }

  private static Outcome failed(Outcome outcome, Exception failure) {
    return outcome.failing(StopReason.failure(UNWRITTEN, failure));
  }
}
