package org.fenchel.simulator.internal.engine;

import org.fenchel.agents.internal.host.Packing;
import org.fenchel.simulator.internal.scenario.ExecutionSpec;
import org.fenchel.simulator.internal.setup.Experiment;

/** How a run's agents are spread over actors and threads. No result depends on it. */
public record Parallelism(Packing packing, int threads) {
  /**
   * Below this many operations between exchanges, handing work to another thread costs more than it
   * gains.
   */
  private static final double WORK_FOR_THREADS = 100_000;

  private static final double WAKING_WORK_FOR_THREADS = 20_000;

  /** Larger blocks gain nothing, and make large messages. */
  private static final int LARGEST_BLOCK = 16_384;

  private static final int BLOCKS_PER_THREAD = 2;

  /**
   * The fastest layout that the scenario allows.
   *
   * @param crowded whether other runs share the machine
   * @param workers 0 for a run in this process
   */
  public static Parallelism of(
      Experiment experiment, boolean crowded, int workers, int workerCores) {
    ExecutionSpec spec = experiment.scenario().execution();
    int agents = experiment.roster().size();
    int cores =
        crowded || !gainsFromThreads(experiment) ? 1 : Runtime.getRuntime().availableProcessors();
    int threads = spec.threads().orElse(cores);
    int perActor =
        workers == 0
            ? spec.agentsPerActor().orElse(fastestBlock(agents, threads))
            : evenBlock(
                agents,
                workers,
                spec.agentsPerActor().orElse(fastestBlock(agents, workers * workerCores)));
    Packing packing = new Packing(agents, Math.min(agents, perActor));
    return new Parallelism(packing, spec.threads().orElse(Math.min(cores, packing.actors())));
  }

  private static boolean gainsFromThreads(Experiment experiment) {
    double work = experiment.problem().work();
    return experiment
        .scenario()
        .execution()
        .async()
        .map(
            async ->
                async.wallClock() || work / experiment.roster().size() > WAKING_WORK_FOR_THREADS)
        .orElse(work >= WORK_FOR_THREADS);
  }

  /**
   * A block of at most the wanted size, of which every worker gets about equally many, and one at
   * least.
   */
  private static int evenBlock(int agents, int workers, int wanted) {
    int perWorker = (agents / workers - 1) / wanted + 1;
    return Math.min(Math.min(wanted, agents / workers), (agents - 1) / (perWorker * workers) + 1);
  }

  /** Equal blocks, a few for each thread, so that one can be worked on while another waits. */
  private static int fastestBlock(int agents, int threads) {
    int perThread =
        Math.max(threads == 1 ? 1 : BLOCKS_PER_THREAD, (agents / threads - 1) / LARGEST_BLOCK + 1);
    return (agents - 1) / (perThread * threads) + 1;
  }
}
