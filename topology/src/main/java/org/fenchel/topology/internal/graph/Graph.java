package org.fenchel.topology.internal.graph;

import java.util.Optional;

/** A network's links, and where its agents stand if that is known. */
public record Graph(LinkSet links, Optional<Points> points) {
  public Graph(LinkSet links) {
    this(links, Optional.empty());
  }
}
