package org.fenchel.topology.internal.schedule;

import java.util.Optional;
import java.util.OptionalInt;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.random.Streams;

/** A graph's links, split anew for each window. */
public final class Shuffled implements Schedule {
  private record Deal(int index, int[] order) {}

  private final LinkSet graph;
  private final int window;
  private final Streams streams;
  private volatile Deal latest = new Deal(-1, new int[0]);

  public Shuffled(LinkSet graph, int window, Streams streams) {
    LinkPartition.requireEnough(graph, window);
    this.graph = graph;
    this.window = window;
    this.streams = streams;
  }

  /** One link a round, and every link once in each window. */
  public static Shuffled gossip(LinkSet graph, Streams streams) {
    return new Shuffled(graph, graph.size(), streams);
  }

  @Override
  public LinkSet links(int round) {
    Deal partition = latest;
    if (partition.index() != round / window) {
      partition =
          new Deal(
              round / window, LinkPartition.shuffle(graph, streams.of("schedule", round / window)));
      latest = partition;
    }
    return LinkPartition.subset(graph, partition.order(), window, round % window);
  }

  @Override
  public int agents() {
    return graph.agents();
  }

  @Override
  public boolean directed() {
    return graph.directed();
  }

  @Override
  public int window() {
    return window;
  }

  @Override
  public OptionalInt distinctWindows() {
    return OptionalInt.of(1);
  }

  @Override
  public Optional<LinkSet> allLinks() {
    return Optional.of(graph);
  }

  @Override
  public boolean isStatic() {
    return window == 1;
  }
}
