package org.fenchel.topology.internal.schedule;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fenchel.topology.internal.graph.LinkSet;

/** The link set of every round. It is a pure function of the round, and safe to share. */
public interface Schedule {
  int agents();

  boolean directed();

  /** The links that take the state after {@code round} rounds to the next one. */
  LinkSet links(int round);

  /** A B for which rounds kB to (k + 1)B − 1 together connect all agents, for every k. */
  int window();

  /** The number of rounds after which the link sets repeat, if they do. */
  default OptionalInt period() {
    return OptionalInt.empty();
  }

  /** A count such that every window adds up to the same graph as one of the first that many. */
  default OptionalInt distinctWindows() {
    return OptionalInt.empty();
  }

  /** Whether every round is known to have the same links. */
  default boolean isStatic() {
    return period().isPresent()
        && IntStream.range(1, period().getAsInt()).allMatch(round -> links(round).equals(links(0)));
  }

  /** Every link that can ever be up, if that is known in advance. */
  Optional<LinkSet> allLinks();

  /** The links of {@code length} rounds together. */
  default LinkSet union(int first, int length) {
    LinkSet.Builder union = LinkSet.builder(agents(), directed());
    for (int k = 0; k < length; k++) {
      union.addAll(links(first + k));
    }
    return union.build();
  }
}
