package org.fenchel.simulator.internal.setup.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.RowGenerator;

/**
 * How workers come by their agents' rows without being sent them. The steps are kept, and repeated
 * for a worker that is new or has held another run's rows since.
 */
public final class WorkerRows {
  private final Workers workers;
  private final List<Function<Workers.Worker, ?>> steps = new ArrayList<>();
  private final SortedMap<String, String> files = new TreeMap<>();

  /** Each worker's, in ascending order. */
  private volatile int[][] agents = new int[0][];

  /** Stands for what these steps and this placement give. */
  private volatile Object version = new Object();

  WorkerRows(Workers workers) {
    this.workers = workers;
  }

  static WorkerRows generated(Workers workers, RowGenerator generator, long seed, LossType loss) {
    WorkerRows rows = new WorkerRows(workers);
    rows.steps.add(
        worker -> {
          worker.rows().generate(generator, seed, loss, rows.agents[worker.place()]);
          return worker;
        });
    return rows;
  }

  /** The digest of each site's file, by its name. Generated rows have none. */
  public SortedMap<String, String> files() {
    return files;
  }

  /** Whether the rows come from the workers' own files, which fix where the agents are. */
  public boolean areAtSites() {
    return !files.isEmpty();
  }

  public int[][] agents() {
    return agents;
  }

  /** Generated rows can go anywhere. */
  public void place(int[][] byWorker) {
    if (!Arrays.deepEquals(agents, byWorker)) {
      agents = byWorker;
      version = new Object();
    }
  }

  /** Has a worker hold its rows. */
  public void load(Workers.Worker worker) {
    synchronized (worker.holding()) {
      if (!version.equals(worker.holding().get())) {
        worker.holding().set(this);
        for (Function<Workers.Worker, ?> step : steps) {
          requireNonNull(step.apply(worker));
        }
        worker.holding().set(version);
      }
    }
  }

  <T> List<T> ask(Function<Workers.Worker, T> question) {
    return workers.ask(
        worker -> {
          load(worker);
          return question.apply(worker);
        });
  }

  double[] sum(Function<Workers.Worker, double[][]> question) {
    List<double[][]> answers = ask(question);
    return ExactSums.of(answers).values(0, answers.get(0)[0].length);
  }

  /** A question that changes what the workers hold. */
  <T> List<T> step(Function<Workers.Worker, T> question) {
    List<T> answers = ask(question);
    steps.add(question);
    return answers;
  }

  void tell(Consumer<Workers.Worker> order) {
    step(
        worker -> {
          order.accept(worker);
          return worker;
        });
  }

  /** The last step at sites, whose files fix where the agents are. */
  void deal(int[][] byFile, Consumer<Workers.Worker> order) {
    tell(order);
    agents =
        Stream.of(byFile).map(own -> IntStream.of(own).sorted().toArray()).toArray(int[][]::new);
  }
}
