package org.fenchel.simulator.internal.run;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.solver.DualOptimum;
import org.fenchel.agents.internal.theory.Constants;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.Gauges;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Referee;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.TheoremTracker;
import org.fenchel.simulator.internal.output.AgentsFile;
import org.fenchel.simulator.internal.output.ConvergenceLog;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.RunLog;
import org.fenchel.simulator.internal.output.SummaryFile;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Guarantees;
import org.fenchel.simulator.internal.text.Remarks;
import org.fenchel.simulator.internal.text.Words;
import org.slf4j.Logger;

/** Runs an experiment and fills its folder. */
public final class Runner {
  private final Experiment experiment;
  private final RunFolder folder;
  private final long preparingSince;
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
  public Outcome run(Remarks remarks, Progress progress) {
    Outcome outcome =
        new Outcome(new Ending(Status.FAILED, "the run did not start"), Optional.empty());
    try (RunLog log = new RunLog(folder.file(RunFolder.LOG))) {
      Logger logger = log.logger();
      remarks.notes().forEach(logger::info);
      remarks.warnings().forEach(logger::warn);
      folder.write(RunFolder.SCENARIO, out -> out.write(experiment.resolved().render()));
      outcome = simulate(logger, progress);
      outcome.ending().cause().ifPresent(cause -> logger.error("the run failed", cause));
      logger.info(
          "{} after {} rounds: {}",
          Words.name(outcome.status()),
          outcome.rounds(),
          outcome.ending().reason());
    } catch (IOException failure) {
      outcome = failed(outcome, failure);
    }
    return conclude(outcome);
  }

  private Outcome simulate(Logger logger, Progress progress) throws IOException {
    Scenario scenario = experiment.scenario();
    Engine engine = Engine.of(experiment);
    int threads = scenario.execution().threads().orElseGet(engine::bestThreads);
    logger.info(
        "running {} on {}",
        Words.count(experiment.roster().size(), "agent"),
        Words.count(threads, "thread"));
    try (ConvergenceLog rows = new ConvergenceLog(folder, scenario)) {
      Referee referee = new Referee(scenario.monitor(), new Gauges(experiment), theorem(), rows);
      MonitorActor.Setting monitor =
          new MonitorActor.Setting(
              referee,
              experiment.method().population(),
              engine.cadence(),
              experiment.roster(),
              new CompletableFuture<>());
      try (Stage stage = new Stage(engine, monitor, threads)) {
        Outcome outcome = new Watch(engine, monitor, scenario, progress).await(stage);
        long now = System.nanoTime();
        long runningSince = referee.firstStateAt().orElse(now);
        seconds =
            new SummaryFile.Seconds(
                (runningSince - preparingSince) / 1e9, (now - runningSince) / 1e9);
        return outcome;
      }
    }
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

  private Outcome conclude(Outcome reached) {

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
        out -> out.write(SummaryFile.render(experiment, outcome, seconds)));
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
  private static Outcome failed(Outcome outcome, IOException failure) {
    return outcome.status() == Status.FAILED && outcome.last().isPresent()
        ? outcome
        : new Outcome(Ending.failure("cannot write the results", failure), outcome.last());
  }
}
