package org.fenchel.simulator.internal.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.cli.console.RankingTable;
import org.fenchel.simulator.internal.cli.console.RunListener;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.engine.cluster.Endpoint;
import org.fenchel.simulator.internal.engine.cluster.Tls;
import org.fenchel.simulator.internal.engine.cluster.WorkerPool;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.live.LiveData;
import org.fenchel.simulator.internal.output.live.LiveServer;
import org.fenchel.simulator.internal.output.report.Notes;
import org.fenchel.simulator.internal.setup.problem.Workers;
import org.fenchel.simulator.internal.setup.rules.Compatibility;
import org.fenchel.simulator.internal.setup.rules.Subject;
import org.fenchel.simulator.internal.study.FinishedRun;
import org.fenchel.simulator.internal.study.History;
import org.fenchel.simulator.internal.study.PlannedRun;
import org.fenchel.simulator.internal.study.Sequel;
import org.fenchel.simulator.internal.study.Study;
import org.fenchel.simulator.internal.study.StudyRunner;
import org.fenchel.simulator.internal.threshold.Bisection;
import org.fenchel.simulator.internal.threshold.Edge;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code resume} share, and the running itself. */
final class RunArguments implements AutoCloseable {
  private static final String USUAL_ADDRESS = Endpoint.LOOPBACK + ":25520";
  private static final int MAX_WORKERS = 256;

  @Option(names = "--quiet", description = "Prints only warnings and errors.")
  private boolean quiet;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description =
          "Waits for N workers, and runs the agents on them. Without it or --watch, no port is"
              + " opened.")
  private int workers;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Where workers join. The default is " + USUAL_ADDRESS + ".")
  private @Nullable String listen;

  @Option(
      names = "--watch",
      description = "Serves the report on loopback as the run goes, and prints its address.")
  private boolean watch;

  @Mixin private TlsArguments tls = new TlsArguments();

  private Optional<Bisection> bisection = Optional.empty();
  private Optional<WorkerPool> workerPool = Optional.empty();
  private boolean comparison;
  private List<String> leftOut = List.of();

  /** Opens the run's folder, once nothing else can be refused. */
  interface Destination {
    RunFolder open() throws IOException;
  }

  /**
   * Runs a study and returns the exit code. {@code since} is the {@link System#nanoTime} when
   * set-up began.
   */
  int run(
      Console console,
      Study study,
      Diagnostics diagnostics,
      History history,
      Destination destination,
      long since)
      throws IOException {
    boolean idle = study.own().stream().allMatch(plan -> history.finished(plan).isPresent());
    if (!idle) {
      requirePlace(console, study);
    }
    try (Signals signals = new Signals()) {
      RunFolder folder = destination.open();
      console.tell(diagnostics, quiet);
      // The notes of a resumption only repeat the first ones, or tell where each run goes on.
      List<String> notes = history.equals(History.NONE) ? diagnostics.notes() : List.of();
      new Notes(notes, diagnostics.warnings(), leftOut).addTo(folder);
      List<FinishedRun> runs;
      try (LiveServer live =
          watch ? new LiveServer(new LiveData(study.name(), study.labels(folder))) : null) {
        if (live != null) {
          console.err().println("watch the run at " + live.address());
          console.err().flush();
        }
        RunListener listener = new RunListener(console, study, quiet, signals::received);
        bisection.ifPresent(any -> listener.expectFailures());
        runs =
            new StudyRunner(study, folder, listener, history, workerPool.filter(any -> !idle))
                .followedBy(bisection.isPresent() ? bisection.get() : Sequel.NONE)
                .run(since);
        bisection.stream()
            .flatMap(search -> search.edges().stream())
            .filter(edge -> !edge.isFound())
            .forEach(edge -> console.warn(edge.describe()));
        listener.close(
            runs,
            folder,
            (System.nanoTime() - since) / 1e9,
            all -> summarize(console, all, folder));
      }
      boolean stoodStill =
          runs.stream()
              .allMatch(
                  run ->
                      run.stopReason().status().endedByItself()
                          && run.rounds() > 0
                          && run.rounds() == history.reached(run.plan()));
      if (!quiet && (signals.received() || workerPool.filter(WorkerPool::isBroken).isPresent())) {
        console.out().println("To go on: fenchel resume " + folder.path());
      } else if (!quiet && !runs.isEmpty() && bisection.isEmpty() && (idle || stoodStill)) {
        console
            .out()
            .println(
                "This had already ended: "
                    + runs.get(0).stopReason().reason()
                    + ". To go further, change that rule with --set, or remove it with the value"
                    + " null.");
      }
      // After a signal, the JVM waits only until the end of this block.
      close();
      return exitCode(study, runs);
    }
  }

  private static int exitCode(Study study, List<FinishedRun> runs) {
    // In a study, divergence is a finding.
    int worst =
        runs.stream()
            .map(run -> run.stopReason().status())
            .filter(status -> study.isSingleRun() || status != Status.DIVERGED)
            .mapToInt(ExitCode::of)
            .max()
            .orElse(ExitCode.OK);
    return runs.size() < study.own().size() ? Math.max(worst, ExitCode.FAILED) : worst;
  }

  private void summarize(Console console, List<FinishedRun> runs, RunFolder folder) {
    if (bisection.isPresent()) {
      bisection.get().edges().stream()
          .filter(Edge::isFound)
          .forEach(edge -> console.out().println(edge.describe()));
    } else if (comparison || RankingTable.suits(runs)) {
      console.out().print(RankingTable.of(runs));
    }
    Notes.read(folder).leftOut().forEach(method -> console.out().println("left out: " + method));
  }

  /** Has the runs ranked in any case. Each line names a method that they lack, and the reason. */
  void compares(List<String> lacking) {
    comparison = true;
    leftOut = lacking;
  }

  /** Has the study go on with the trials of a search for a threshold. */
  void bisects(Bisection search) {
    bisection = Optional.of(search);
  }

  boolean isQuiet() {
    return quiet;
  }

  /** Those that the options ask for. No port is opened until they are needed. */
  Workers workers(Console console) {
    Optional<Tls> keys = workerPool.isPresent() ? Optional.empty() : tls.load();
    if (workerPool.isEmpty() && (workers != 0 || listen != null || keys.isPresent())) {
      if (workers < 1 || workers > MAX_WORKERS) {
        throw new BadInput(
            "a run on workers needs --workers with a number from 1 to " + MAX_WORKERS);
      }
      Endpoint address =
          Endpoint.parse("--listen", Objects.requireNonNullElse(listen, USUAL_ADDRESS));
      workerPool =
          Optional.of(
              new WorkerPool(
                  workers,
                  address.requireProtection("--listen", keys),
                  keys,
                  quiet ? news -> {} : console.err()::println));
    }
    return workerPool.isPresent() ? workerPool.get() : Workers.NONE;
  }

  /** Refuses a study that cannot run where the options put it. */
  private void requirePlace(Console console, Study study) {
    if (workers(console).size() == 0) {
      study.requireRoomForAgents();
      return;
    }
    for (PlannedRun plan : study.plans()) {
      Compatibility.check(
          plan.experiment().facts().onWorkers(workers), new Diagnostics(), Subject.WORKERS);
      if (plan.awaitsTuning()) {
        // The trials run here.
        plan.experiment().requireRoomForAgents();
      }
    }
    workerPool.orElseThrow().open();
  }

  /** Dismisses the workers. */
  @Override
  public void close() {
    workerPool.ifPresent(WorkerPool::close);
    workerPool = Optional.empty();
  }
}
