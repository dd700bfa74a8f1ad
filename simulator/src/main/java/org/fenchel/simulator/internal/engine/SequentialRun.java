package org.fenchel.simulator.internal.engine;

import java.util.Optional;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.SequentialLoop;
import org.fenchel.simulator.internal.monitor.Snapshot;
import org.fenchel.simulator.internal.monitor.SnapshotAssembler;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.topology.internal.graph.AgentOrdering;

/**
 * A run on the calling thread, without actors. It goes through the same states as an {@link
 * Engine}.
 */
public interface SequentialRun {
  /**
   * The state after a round that has a row or is the last, or empty if stop.time comes first.
   * Rounds must rise.
   */
  Optional<Snapshot> after(int round);

  static SequentialRun inRounds(Experiment experiment) {
    Population population = experiment.method().population();
    SequentialLoop loop = new SequentialLoop(population, experiment.topology().schedule());
    SnapshotAssembler assembler =
        new SnapshotAssembler(
            population, AgentOrdering.byNumber(population.size()), Traffic.lossless(0, 0));
    return round -> {
      while (loop.number() <= round) {
        loop.step();
      }
      assembler.add(loop.samples());
      return assembler.next(agent -> true);
    };
  }
}
