package org.fenchel.simulator.internal.engine.cluster;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.fenchel.agents.internal.host.StateLayout;

/**
 * What a worker needs to know of a run, besides its agents.
 *
 * @param explicit as in {@link Experiment#isExplicit}
 * @param ownRows whether its agents come without their rows, since it has those
 * @param places for each agent, the place of its worker as an unsigned byte
 * @param period links repeat after so many rounds, unless it is 0
 * @param key that of the checkpoint on its own disk, if the run goes on from one
 * @param solvers otherwise, those of its agents in the coordinator's checkpoint
 */
public record RunTerms(
    int run,
    AgentFactoryRef factory,
    StateLayout layout,
    boolean explicit,
    boolean ownRows,
    WorkerAssignment assignment,
    byte[] places,
    int roundsDone,
    int period,
    OptionalLong key,
    Map<Integer, double[]> solvers,
    Optional<AsyncTerms> async) {
  public int placeOf(int agent) {
    return Byte.toUnsignedInt(places[agent]);
  }
}
