package org.fenchel.simulator.internal.engine;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.SequentialLoop;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.monitor.state.SnapshotAssembler;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;

/**
 * A run on the calling thread, without actors. It goes through the same states as an {@link
 * Engine}.
 */
public interface SequentialRun {
  /**
   * The state after a round that has a row or is the last, which must rise. If stop.time comes
   * first, it is the state at that time, and from then on empty. It is of no use once {@code
   * stopped} is true.
   */
  Optional<Snapshot> after(int round, BooleanSupplier stopped);

  default Optional<Snapshot> after(int round) {
    return after(round, () -> false);
  }

  static SequentialRun inRounds(Experiment experiment) {
    Population population = experiment.method().population();
    SequentialLoop loop = new SequentialLoop(population, experiment.topology().schedule());
    SnapshotAssembler assembler =
        new SnapshotAssembler(population, AgentOrdering.byNumber(population.size()), Traffic.NONE);
    return (round, stopped) -> {
      while (loop.number() <= round) {
        if (stopped.getAsBoolean()) {
          return Optional.empty();
        }
        loop.step();
      }
      assembler.add(loop.samples());
      return assembler.next(agent -> true);
    };
  }
}
