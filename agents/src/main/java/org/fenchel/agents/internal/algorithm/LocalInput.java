package org.fenchel.agents.internal.algorithm;

import java.util.Arrays;
import org.fenchel.agents.Requirement;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.Timeline;

/**
 * What one agent is given of the problem and the network.
 *
 * @param part that of round 0, like {@code firstW}
 * @param firstW empty for a primal method
 * @param firstX empty for zeros
 * @param neighbours all that it ever sends to; empty unless the method needs {@link
 *     Requirement#KNOWN_LINKS}
 * @param weights of the links to those, the same at both ends
 * @param kinked whether any agent at all has a hinge, a constraint or a limit
 */
public record LocalInput(
    int agent,
    LocalPart part,
    double[] firstW,
    double[] firstX,
    Timeline timeline,
    int[] neighbours,
    double[] weights,
    MixingWeights mixing,
    boolean kinked) {
  /** What the agent would be given if this round's problem were the only one. */
  public LocalInput at(int round) {
    LocalPart then = round == 0 ? part : timeline.lossAt(round).map(part::with).orElse(part);
    return new LocalInput(
        agent,
        then.nearby(),
        firstWAt(round),
        firstX,
        new Timeline.Constant(),
        neighbours,
        weights,
        mixing,
        kinked);
  }

  public double[] firstWAt(int round) {
    return timeline.firstWAt(firstW, round);
  }

  /** The same for an agent with another loss. */
  public LocalInput of(int other, LocalPart own) {
    return new LocalInput(
        other, own, firstW, firstX, timeline, neighbours, weights, mixing, kinked);
  }

  /** Whether the two differ in nothing but the agent and its loss. */
  public boolean isLike(LocalInput other) {
    return part.constraints().equals(other.part.constraints())
        && timeline.equals(other.timeline)
        && mixing.equals(other.mixing)
        && Arrays.equals(firstW, other.firstW)
        && Arrays.equals(firstX, other.firstX)
        && Arrays.equals(neighbours, other.neighbours)
        && Arrays.equals(weights, other.weights);
  }

  /** The same, without a reference to other agents' rows. */
  public LocalInput detached() {
    return new LocalInput(
        agent,
        part.detached(),
        firstW,
        firstX,
        timeline.detached(),
        neighbours,
        weights,
        mixing,
        kinked);
  }
}
