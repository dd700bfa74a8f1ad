package org.fenchel.simulator.internal.network;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Several sequences of changes in order of time, and then of sequence. A sequence is asked for more
 * only when the change after its last one is.
 */
final class MergedChanges implements Iterator<Event.Change> {
  private record Head(Event.Change change, int source) {}

  private final List<Iterator<Event.Change>> sources;
  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(
          Comparator.<Head>comparingLong(head -> head.change.time())
              .thenComparingInt(Head::source));
  private int spent = -1;

  MergedChanges(List<Iterator<Event.Change>> sources) {
    this.sources = sources;
    IntStream.range(0, sources.size()).forEach(this::refill);
  }

  private void refill(int source) {
    if (source >= 0 && sources.get(source).hasNext()) {
      heads.add(new Head(sources.get(source).next(), source));
    }
  }

  @Override
  public boolean hasNext() {
    refill(spent);
    spent = -1;
    return !heads.isEmpty();
  }

  @Override
  public Event.Change next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    spent = heads.element().source;
    return heads.remove().change;
  }
}
