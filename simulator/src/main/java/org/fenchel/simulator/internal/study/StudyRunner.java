package org.fenchel.simulator.internal.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.engine.Progress;
import org.fenchel.simulator.internal.engine.cluster.WorkerPool;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.output.CheckpointFile;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.page.Report;
import org.fenchel.simulator.internal.output.report.Results;
import org.fenchel.simulator.internal.output.report.StoredRun;
import org.fenchel.simulator.internal.scenario.plugin.PluginSource;
import org.fenchel.simulator.internal.tuning.TrialResult;
import org.fenchel.simulator.internal.tuning.Tuning;

/** Runs a study's runs side by side, and writes what stands above them. */
public final class StudyRunner {
  /** Follows a study. Its methods may be called from any thread. */
  public interface Listener extends Progress {
    /** Whether the user has asked to stop. */
    default boolean interrupted() {
      return false;
    }

    /** The search for this run is under way, and has these trials so far. */
    default void tuning(PlannedRun plan, List<TrialResult> trials) {}

    /** The search for this run, and for any repetitions that share it, has ended. */
    default void tuned(PlannedRun plan, Tuning tuning) {}

    /** A run has ended. The outcome holds its full state, and is not kept. */
    default void finished(PlannedRun plan, Outcome outcome) {}

    /** The study has grown to this many runs. */
    default void extended(int runs) {}

    /** A run had already ended before the study was resumed. */
    default void skipped() {}

    /** A file above the runs could not be written. The runs themselves are over. */
    default void unwritten(IOException failure) throws IOException {
      throw failure;
    }
  }

  private Study study;
  private Sequel sequel = Sequel.NONE;
  private final RunFolder folder;
  private final Listener listener;
  private final History history;
  private final Optional<WorkerPool> workerPool;
  private volatile boolean threadInterrupted;
  private volatile boolean inputChanged;

  /** With a pool, the agents run on its workers, one run at a time. */
  public StudyRunner(
      Study study,
      RunFolder folder,
      Listener listener,
      History history,
      Optional<WorkerPool> workerPool) {
    this.history = history;
    this.workerPool = workerPool;
    this.study = study;
    this.folder = folder;
    this.listener = listener;
  }

  public StudyRunner followedBy(Sequel more) {
    sequel = more;
    return this;
  }

  /**
   * The runs that started, in order. {@code since} is the {@link System#nanoTime} when set-up
   * began. Interrupting the calling thread stops the study, and leaves the thread interrupted.
   */
  public List<FinishedRun> run(long since) throws IOException {
    // An interrupt closes any file that its thread is writing, so the work has a thread of its own.
    FutureTask<List<FinishedRun>> work = new FutureTask<>(() -> runAndReport(since));
    threadInterrupted = Thread.interrupted();
    new Thread(work, "fenchel-study").start();
    try {
      while (true) {
        try {
          return work.get();
        } catch (InterruptedException stop) {
          threadInterrupted = true;
        }
      }
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof IOException cause) {
        throw cause;
      }
      if (failure.getCause() instanceof Error cause) {
        throw cause;
      }
      throw (RuntimeException) requireNonNull(failure.getCause());
    } finally {
      if (threadInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean interrupted() {
    return threadInterrupted || listener.interrupted();
  }

  private List<FinishedRun> runAndReport(long since) throws IOException {
    for (PluginSource source : study.plugins().sources()) {
      folder.keep(source.name(), source.bytes());
    }
    if (!plan()) {
      return List.of();
    }
    if (workerPool.isPresent() && !workerPool.get().gather(this::interrupted)) {
      return List.of();
    }
    List<FinishedRun> runs =
        new ArrayList<>(
            study.isSingleRun()
                ? List.of(runOne(study.plans().get(0), since, false))
                : runAll(study.own()));
    while (!interrupted() && runs.size() == study.plans().size()) {
      study = sequel.after(study, runs, folder);
      if (study.plans().size() == runs.size() || !plan()) {
        break;
      }
      listener.extended(study.plans().size());
      runs.addAll(runAll(study.plans().subList(runs.size(), study.plans().size())));
    }
    if (!study.isSingleRun()) {
      try {
        folder.write(RunFolder.RUNS, out -> RunsTable.write(out, study, runs));
      } catch (IOException failure) {
        listener.unwritten(new IOException("cannot write " + Words.cause(failure), failure));
      }
    }
    try {
      writeReport(runs);
    } catch (IOException failure) {
      listener.unwritten(new IOException("cannot write " + Words.cause(failure), failure));
    } catch (BadInput | UncheckedIOException failure) {
      listener.unwritten(
          new IOException("cannot make the report: " + Words.cause(failure), failure));
    }
    return runs;
  }

  /** Writes the plan and tunes, and returns false if that was interrupted. */
  private boolean plan() throws IOException {
    PlanFile.of(study).write(folder);
    return !new StudyTuner(study, folder, listener, this::interrupted).run(lanes())
        || !interrupted();
  }

  private void writeReport(List<FinishedRun> runs) throws IOException {
    List<Path> written =
        runs.stream()
            .map(FinishedRun::folder)
            .filter(run -> StoredRun.ifWhole(run.path()).isPresent())
            .map(RunFolder::path)
            .toList();
    if (!written.isEmpty()) {
      folder.writeBytes(
          RunFolder.REPORT, Report.of(Results.ofFolders(study.name(), written))::writeTo);
    }
  }

  /** How many runs the cores and the heap take at once. */
  private int lanes() {
    double heaviest = study.plans().stream().mapToDouble(PlannedRun::heap).max().orElseThrow();
    Runtime machine = Runtime.getRuntime();
    return (int)
        Math.max(1, Math.min(machine.availableProcessors(), machine.maxMemory() / (2 * heaviest)));
  }

  private List<FinishedRun> runAll(List<PlannedRun> own) {
    int lanes = workerPool.isPresent() ? 1 : lanes();

    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    try {
      List<CompletableFuture<Optional<FinishedRun>>> pending =
          own.stream()
              .map(
                  plan ->
                      CompletableFuture.supplyAsync(
                          () -> runUnlessStopped(plan, lanes > 1 && own.size() > 1), pool))
              .toList();
      return pending.stream().flatMap(run -> run.join().stream()).toList();
    } finally {
      pool.shutdown();
    }
  }

  private Optional<FinishedRun> runUnlessStopped(PlannedRun plan, boolean crowded) {
    return interrupted() || inputChanged || workerPool.filter(WorkerPool::isBroken).isPresent()
        ? history.finished(plan)
        : Optional.of(runOne(plan, System.nanoTime(), crowded));
  }

  private FinishedRun runOne(PlannedRun plan, long since, boolean crowded) {
    Optional<FinishedRun> earlier = history.finished(plan);
    if (earlier.isPresent()) {
      listener.skipped();
      return earlier.get();
    }
    RunFolder target = study.folderOf(plan, folder);
    Duration patience = plan.scenario().execution().stallTimeout();
    workerPool.ifPresent(pool -> pool.awaitReturn(patience, this::interrupted));
    int reached = history.reached(plan);
    Attempt attempt = attempt(plan, since, crowded, reached, () -> history.checkpoint(plan));
    // After a loss in rounds, the run resumes by itself, just as a user would have it do.
    while (attempt.outcome.stopReason().isLoss()
        && plan.scenario().execution().async().isEmpty()
        && workerPool.orElseThrow().awaitReturn(patience, this::interrupted)) {
      reached = Math.max(reached, attempt.outcome.rounds());
      attempt =
          attempt(plan, System.nanoTime(), crowded, reached, () -> CheckpointFile.read(target));
    }
    listener.finished(plan, attempt.outcome);
    return FinishedRun.of(plan, target, attempt.outcome, attempt.seconds);
  }

  private record Attempt(Outcome outcome, double seconds) {}

  private Attempt attempt(
      PlannedRun plan,
      long since,
      boolean crowded,
      int reached,
      Supplier<Optional<Checkpoint>> from) {
    StopReason failure;
    try {
      RunFolder target = study.folderOf(plan, folder);
      Runner runner = new Runner(plan.prepared(), target, since);
      Files.createDirectories(target.path());
      Runner.Context context =
          new Runner.Context(
              plan.label(), plan.diagnostics(), crowded, from.get(), reached, workerPool);
      return new Attempt(
          runner.run(context, listener, this::interrupted), runner.seconds().rounds());
    } catch (BadInput changed) {
      inputChanged = true;
      failure = StopReason.failure("the study stops here", changed);
    } catch (WorkerLost lost) {
      failure = StopReason.of(lost);
    } catch (IOException | RuntimeException | OutOfMemoryError cause) {
      failure = StopReason.failure("cannot run", cause);
    }
    return new Attempt(new Outcome(failure, Optional.empty()), 0);
  }
}
