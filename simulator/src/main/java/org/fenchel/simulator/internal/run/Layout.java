package org.fenchel.simulator.internal.run;

import org.fenchel.agents.internal.host.Packing;
import org.fenchel.simulator.internal.cluster.Crew;
import org.fenchel.simulator.internal.scenario.ExecutionSpec;
import org.fenchel.simulator.internal.setup.Experiment;

/** How a run's agents are spread over actors and threads. No result depends on it. */
record Layout(Packing packing, int threads) {
  /**
   * Below this many operations between exchanges, handing work to another thread costs more than it
   * gains.
   */
  private static final double WORK_FOR_THREADS = 100_000;

  private static final double WAKING_WORK_FOR_THREADS = 20_000;

  /** Larger blocks gain nothing, and make large messages. */
  private static final int LARGEST_BLOCK = 16_384;

  private static final int BLOCKS_PER_THREAD = 2;

  static Layout of(Experiment experiment, Runner.Context context) {
    ExecutionSpec spec = experiment.scenario().execution();
    int agents = experiment.roster().size();
    int cores =
        context.crowded() || !gainsFromThreads(experiment)
            ? 1
            : Runtime.getRuntime().availableProcessors();
    int threads = spec.threads().orElse(cores);
    int workers = context.crew().map(Crew::size).orElse(1);
    // Each worker needs an actor at least.
    Packing packing =
        new Packing(
            agents,
            Math.min(
                agents / workers,
                spec.agentsPerActor().orElse(fastestBlock(agents, workers * threads))));
    return new Layout(packing, spec.threads().orElse(Math.min(cores, packing.actors())));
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

  /** Equal blocks, a few for each thread, so that one can be worked on while another waits. */
  static int fastestBlock(int agents, int threads) {
    int perThread =
        Math.max(threads == 1 ? 1 : BLOCKS_PER_THREAD, (agents / threads - 1) / LARGEST_BLOCK + 1);
    return (agents - 1) / (perThread * threads) + 1;
  }
}
