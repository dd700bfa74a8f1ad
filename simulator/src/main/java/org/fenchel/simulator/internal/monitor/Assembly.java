package org.fenchel.simulator.internal.monitor;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.rounds.Sample;
import org.fenchel.simulator.internal.network.Traffic;

/** Pieces the actors' samples together, and hands out each round's state once it is whole. */
public final class Assembly {
  private final Population population;
  private final NavigableMap<Integer, Partial> partials = new TreeMap<>();

  public Assembly(Population population) {
    this.population = population;
  }

  public void add(Sample sample) {
    Partial partial =
        partials.computeIfAbsent(
            sample.round(), round -> new Partial(population.size() * population.layout().width()));
    System.arraycopy(
        sample.states(),
        0,
        partial.states,
        population.layout().valueAt(sample.firstAgent()),
        sample.states().length);
    partial.filled += sample.states().length;
    partial.messages += sample.messages();
    partial.floats += sample.floats();
  }

  /** The earliest round, if it is whole. Each actor reports in order, so none can precede it. */
  public Optional<Snapshot> next() {
    Map.Entry<Integer, Partial> first = partials.firstEntry();
    if (first == null || first.getValue().filled < first.getValue().states.length) {
      return Optional.empty();
    }
    Partial whole = first.getValue();
    partials.remove(first.getKey());
    return Optional.of(
        new Snapshot(
            first.getKey(),
            population.layout(),
            whole.states,
            Traffic.lossless(whole.messages, whole.floats),
            Optional.empty()));
  }

  private static final class Partial {
    private final double[] states;
    private int filled;
    private long messages;
    private long floats;

    Partial(int length) {
      states = new double[length];
    }
  }
}
