package org.fenchel.topology.internal.schedule;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.ConnectivityRepair;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.random.Streams;

/** In each round, each link of a graph is down with some probability. */
public final class Dropout extends Repaired {
  private final LinkSet graph;
  private final Adjacency adjacency;
  private final double probability;
  private final Streams streams;

  public Dropout(LinkSet graph, double probability, int window, Streams streams) {
    super(graph.agents(), graph.directed(), window);
    this.graph = graph;
    this.probability = probability;
    this.streams = streams;
    adjacency = new Adjacency(graph);
  }

  @Override
  LinkSet draw(int round) {
    UniformRandomProvider random = streams.of("schedule", round);
    LinkSet.Builder up = graph.emptyCopy();
    for (int link = 0; link < graph.size(); link++) {
      if (random.nextDouble() >= probability) {
        up.add(graph.from(link), graph.to(link));
      }
    }
    return up.build();
  }

  @Override
  LinkSet repairs(LinkSet union, int round) {
    return ConnectivityRepair.within(adjacency, union, streams.of("bridges", round));
  }

  @Override
  public Optional<LinkSet> allLinks() {
    return Optional.of(graph);
  }

  @Override
  public boolean isStatic() {
    return probability == 0;
  }
}
