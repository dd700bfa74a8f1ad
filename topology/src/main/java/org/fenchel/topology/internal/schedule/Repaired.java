package org.fenchel.topology.internal.schedule;

import java.util.List;
import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.LinkSet;

/**
 * Rounds drawn by chance, where the last of each window gains the links that connect the window.
 */
public abstract sealed class Repaired implements Schedule permits Dropout, Mobility {
  private final int agents;
  private final boolean directed;
  private final int window;

  Repaired(int agents, boolean directed, int window) {
    this.agents = agents;
    this.directed = directed;
    this.window = window;
  }

  abstract LinkSet draw(int round);

  abstract LinkSet repairs(LinkSet union, int round);

  @Override
  public LinkSet links(int round) {
    LinkSet drawn = draw(round);
    if (round % window < window - 1) {
      return drawn;
    }
    // Drawing the window again keeps the schedule free of state.
    LinkSet union = drawn;
    for (int earlier = round - window + 1;
        earlier < round && !ConnectedComponents.connect(union);
        earlier++) {
      union = LinkSet.union(List.of(union, draw(earlier)));
    }
    return ConnectedComponents.connect(union)
        ? drawn
        : LinkSet.union(List.of(drawn, repairs(union, round)));
  }

  @Override
  public int agents() {
    return agents;
  }

  @Override
  public boolean directed() {
    return directed;
  }

  @Override
  public int window() {
    return window;
  }
}
