package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.solver.DualOptimum;
import org.fenchel.agents.internal.theory.Constants;
import org.fenchel.simulator.internal.diagnostics.Remarks;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.Engine;
import org.fenchel.simulator.internal.engine.Layout;
import org.fenchel.simulator.internal.engine.Progress;
import org.fenchel.simulator.internal.engine.Stage;
import org.fenchel.simulator.internal.engine.Watch;
import org.fenchel.simulator.internal.engine.async.AsyncEngine;
import org.fenchel.simulator.internal.engine.cluster.Crew;
import org.fenchel.simulator.internal.engine.cluster.RemoteHosts;
import org.fenchel.simulator.internal.engine.rounds.LocalHosts;
import org.fenchel.simulator.internal.engine.rounds.RoundsEngine;
import org.fenchel.simulator.internal.monitor.Assembly;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.Gauges;
import org.fenchel.simulator.internal.monitor.Keeper;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Referee;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.TheoremTracker;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.simulator.internal.output.AgentsFile;
import org.fenchel.simulator.internal.output.CheckpointFile;
import org.fenchel.simulator.internal.output.ConvergenceLog;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.NetworkPicture;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.RunLog;
import org.fenchel.simulator.internal.output.SummaryFile;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Guarantees;
import org.slf4j.Logger;

/** Runs an experiment and fills its folder. */
public final class Runner {
  /**
   * What a run's surroundings tell it.
   *
   * @param crowded whether other runs share the machine, so that more threads would not help
   * @param from the checkpoint to go on from
   * @param reached the rounds that an earlier process has done
   * @param crew the workers to run the agents on
   */
  public record Context(
      Label label,
      Remarks remarks,
      boolean crowded,
      Optional<Checkpoint> from,
      int reached,
      Optional<Crew> crew) {
    /** A run by itself, with nothing to remark. */
    public static Context alone() {
      return new Context(Label.NONE, new Remarks(), false, Optional.empty(), 0, Optional.empty());
    }
  }

  private final Experiment experiment;
  private final RunFolder folder;
  private final long preparingSince;
  private volatile boolean takenOver;
  private SummaryFile.Seconds seconds = new SummaryFile.Seconds(0, 0);

  /** {@code preparingSince} is the {@link System#nanoTime} at which set-up began. */
  public Runner(Experiment experiment, RunFolder folder, long preparingSince) {
    this.experiment = experiment;
    this.folder = folder;
    this.preparingSince = preparingSince;
  }

  /** How long the run took, once it is over. */
  public SummaryFile.Seconds seconds() {
    return seconds;
  }

  /** Never throws: whatever goes wrong is in the outcome. */
  public Outcome run(Context context, Progress progress, BooleanSupplier interrupted) {
    Outcome outcome =
        new Outcome(new Ending(Status.FAILED, "the run did not start"), Optional.empty());
    try (RunLog log = new RunLog(folder.file(RunFolder.LOG))) {
      Logger logger = log.logger();
      context.remarks().notes().forEach(logger::info);
      context.remarks().warnings().forEach(logger::warn);
      outcome = simulate(logger, progress, interrupted, context);
      outcome.ending().cause().ifPresent(cause -> logger.error("the run failed", cause));
      logger.info(
          "{} after {} rounds: {}",
          Words.name(outcome.status()),
          outcome.rounds(),
          outcome.ending().reason());
    } catch (IOException | UncheckedIOException failure) {
      outcome = failed(outcome, failure);
    }
    if (takenOver || context.reached() == 0) {
      return conclude(outcome, context.label());
    }
    Ending ending = outcome.ending();
    return new Outcome(
        new Ending(
            ending.status(),
            ending.reason()
                + "; the folder keeps its earlier "
                + Words.count(context.reached(), "round"),
            ending.cause()),
        outcome.last());
  }

  private void takeOver() throws IOException {
    // A summary marks a run as ended, so an earlier one goes first.
    Files.deleteIfExists(folder.file(RunFolder.SUMMARY));
    takenOver = true;
    folder.write(RunFolder.SCENARIO, out -> out.write(experiment.resolved().render()));
    folder.write(RunFolder.NETWORK, out -> out.write(NetworkPicture.render(experiment.network())));
  }

  private Outcome simulate(
      Logger logger, Progress progress, BooleanSupplier interrupted, Context context)
      throws IOException {
    Scenario scenario = experiment.scenario();
    Engine engine = engine(context);
    Optional<Checkpoint> from = context.from();
    from.ifPresent(checkpoint -> logger.info("resuming from round {}", checkpoint.round()));
    double earlierSeconds = from.map(Checkpoint::seconds).orElse(0.0);
    int threads = engine.layout().threads();
    logger.info(
        "running {} in {} on {}",
        Words.count(experiment.roster().size(), "agent"),
        Words.count(engine.layout().packing().actors(), "actor"),
        Words.count(threads, "thread"));
    try (ConvergenceLog rows =
        new ConvergenceLog(
            folder,
            scenario,
            from.map(checkpoint -> checkpoint.log().length()).orElse(0L),
            context.reached(),
            this::takeOver)) {
      Referee referee = new Referee(scenario.monitor(), new Gauges(experiment), theorem(), rows);
      from.ifPresent(referee::resume);
      from.map(Checkpoint::round).ifPresent(progress::resumesAt);
      referee.goAtLeastTo(context.reached());
      Checkpoint.Store store =
          checkpoint -> {
            if (rows.commit(checkpoint.reached())) {
              CheckpointFile.write(folder, checkpoint);
            }
          };
      MonitorActor.Setting monitor =
          new MonitorActor.Setting(
              referee,
              new Keeper(store, scenario.execution().checkpointEvery(), earlierSeconds),
              new Assembly(
                  experiment.method().population(),
                  engine.seating(),
                  from.map(Checkpoint::traffic).orElse(Traffic.lossless(0, 0))),
              engine.cadence(),
              experiment.roster(),
              new CompletableFuture<>());
      try (Stage stage = new Stage(engine, monitor)) {
        Outcome outcome = new Watch(engine, monitor, scenario, progress).await(stage, interrupted);
        long now = System.nanoTime();
        long runningSince = referee.firstStateAt().orElse(now);
        seconds =
            new SummaryFile.Seconds(
                (runningSince - preparingSince) / 1e9, earlierSeconds + (now - runningSince) / 1e9);
        return commit(rows, outcome);
      }
    }
  }

  private static Outcome commit(ConvergenceLog rows, Outcome outcome) {
    try {
      rows.commit(outcome.rounds());
      return outcome;
    } catch (IOException | UncheckedIOException failure) {
      return outcome.status() == Status.FAILED ? outcome : failed(outcome, failure);
    }
  }

  private Engine engine(Context context) {
    Optional<Crew> crew = context.crew();
    Layout layout =
        Layout.of(
            experiment,
            context.crowded(),
            crew.map(Crew::size).orElse(0),
            crew.map(Crew::cores).orElse(0));
    Optional<AsyncSpec> async = experiment.scenario().execution().async();
    return async.isPresent()
        ? new AsyncEngine(experiment, async.get(), layout)
        : new RoundsEngine(
            experiment,
            layout,
            context.from(),
            lineup ->
                crew.isPresent() ? new RemoteHosts(lineup, crew.get()) : new LocalHosts(lineup));
  }

  private Optional<TheoremTracker> theorem() {
    if (!experiment.scenario().monitor().followsWindows()) {
      return Optional.empty();
    }
    Guarantees guarantees = new Guarantees(experiment);
    Constants constants = guarantees.constants();
    return Optional.of(
        new TheoremTracker(
            constants,
            guarantees.roundsRule(constants),
            DualOptimum.of((Consensus) experiment.problem())));
  }

  private Outcome conclude(Outcome reached, Label label) {

    Outcome outcome =
        reached.last().isEmpty()
            ? reached
            : writing(
                reached,
                RunFolder.AGENTS,
                out ->
                    AgentsFile.write(
                        out, experiment.roster(), reached.last().orElseThrow().state()));
    return writing(
        outcome,
        RunFolder.SUMMARY,
        out -> out.write(SummaryFile.render(experiment, label, outcome, seconds)));
  }

  private Outcome writing(Outcome outcome, String name, RunFolder.Content content) {
    try {
      folder.write(name, content);
      return outcome;
    } catch (IOException failure) {
      return failed(outcome, failure);
    }
  }

  /** The first failure of a run that got under way is the one to report. */
  private static Outcome failed(Outcome outcome, Exception failure) {
    return outcome.status() == Status.FAILED && outcome.last().isPresent()
        ? outcome
        : new Outcome(Ending.failure("cannot write the results", failure), outcome.last());
  }
}
