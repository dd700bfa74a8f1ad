package org.fenchel.agents.internal.algorithm;

import java.util.function.UnaryOperator;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;

/**
 * What one agent is given of the problem and the network.
 *
 * @param firstW empty for a primal method
 * @param neighbours all that it ever sends to; empty unless the method needs {@link
 *     Requirement#KNOWN_LINKS}
 * @param weights of the links to those, the same at both ends
 */
public record LocalInput(
    int agent, LocalPart part, double[] firstW, int[] neighbours, double[] weights) {
  /** The same with a change to the objective, if the part is one. */
  public LocalInput with(UnaryOperator<LocalObjective> change) {
    return part instanceof LocalObjective objective
        ? new LocalInput(agent, change.apply(objective), firstW, neighbours, weights)
        : this;
  }
}
