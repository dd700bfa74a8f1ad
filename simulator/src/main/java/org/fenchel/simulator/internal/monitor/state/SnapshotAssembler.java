package org.fenchel.simulator.internal.monitor.state;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.internal.channel.Delivery;
import org.fenchel.agents.internal.channel.MessageFormat;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.host.Totals;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.agents.internal.state.StateRecording;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.topology.internal.graph.AgentOrdering;

/** Pieces the actors' samples together, and hands out each round's state once it is whole. */
public final class SnapshotAssembler {
  /** Adds the booked flows to a state, of which only the links among those present count. */
  public interface Booking {
    Booking HERE =
        (state, flows, present) ->
            state.holding(state.present(), state.states(), flows.net(state, present));

    Snapshot book(Snapshot state, Flows flows, IntPredicate present);
  }

  private final StateLayout layout;
  private final int[] agents;
  private final IntUnaryOperator placeOfRank;
  private final Booking booking;
  private final Traffic earlier;
  private final Map<Integer, SavedAgents> saved = new HashMap<>();
  private final NavigableMap<Integer, Partial> partials = new TreeMap<>();

  /** For all agents. {@code earlier} is the traffic before these actors started. */
  public SnapshotAssembler(Population population, AgentOrdering ordering, Traffic earlier) {
    this(
        population.layout(),
        IntStream.range(0, population.size()).toArray(),
        ordering::agentAt,
        Booking.HERE,
        counted(earlier, population.delivery()));
  }

  /** For the agents of one worker, in ascending order. */
  public SnapshotAssembler(
      StateLayout layout,
      int[] agents,
      IntUnaryOperator placeOfRank,
      Booking booking,
      Traffic earlier) {
    this.layout = layout;
    this.agents = agents;
    this.placeOfRank = placeOfRank;
    this.booking = booking;
    this.earlier = earlier;
  }

  /** Before format 4, a checkpoint held no bits, since they followed from the other counts. */
  public static Traffic counted(Traffic stored, Delivery delivery) {
    return delivery.format() instanceof MessageFormat.Uniform uniform
        ? Traffic.lossless(
            stored.messages(), stored.floats(), uniform.bits(stored.messages(), stored.floats()))
        : stored;
  }

  public void add(Samples samples) {
    int width = layout.width();
    int ranks = samples.states().length / samples.rounds().length / width;
    for (int k = 0; k < samples.rounds().length; k++) {
      Partial partial = partials.get(samples.rounds()[k]);
      if (partial == null) {
        partial = new Partial(agents.length * width);
        partials.put(samples.rounds()[k], partial);
      }
      for (int place = 0; place < ranks; place++) {
        System.arraycopy(
            samples.states(),
            (k * ranks + place) * width,
            partial.states,
            placeOfRank.applyAsInt(samples.firstRank() + place) * width,
            width);
      }
      if (samples.flows().length > 0) {
        if (partial.flows.length == 0) {
          partial.flows = new double[agents.length][];
        }
        for (int place = 0; place < ranks; place++) {
          partial.flows[placeOfRank.applyAsInt(samples.firstRank() + place)] =
              samples.flows()[k * ranks + place];
        }
      }
      partial.filled += ranks * width;
      partial.totals = partial.totals.plus(samples.totals()[k]);
    }
    if (samples.saved().length > 0) {
      saved
          .computeIfAbsent(
              samples.rounds()[samples.rounds().length - 1],
              round -> new SavedAgents(agents.length))
          .add(samples.saved(), place -> placeOfRank.applyAsInt(samples.firstRank() + place));
    }
  }

  /**
   * Hands out the memory, by place, of a round that {@link #next} has returned, if there is one.
   */
  public Optional<SavedAgents> memoryOf(int round) {
    return Optional.ofNullable(saved.remove(round));
  }

  /** The earliest round, if it is whole. Each actor reports in order, so none can precede it. */
  public Optional<Snapshot> next(IntPredicate present) {
    Map.Entry<Integer, Partial> first = partials.firstEntry();
    if (first == null || first.getValue().filled < first.getValue().states.length) {
      return Optional.empty();
    }
    Partial whole = first.getValue();
    partials.remove(first.getKey());
    Snapshot state =
        new Snapshot(
            first.getKey(),
            0,
            booking == Booking.HERE ? new int[0] : agents,
            layout,
            whole.states,
            new double[0],
            Traffic.lossless(
                earlier.messages() + whole.totals.messages(),
                earlier.floats() + whole.totals.floats(),
                earlier.bits() + whole.totals.bits()),
            whole.totals,
            Optional.empty(),
            Optional.empty());
    return Optional.of(
        whole.flows.length == 0
            ? state
            : booking.book(state, new Flows(agents, whole.flows), present));
  }

  /** Passes the rounds that are not yet whole through, and keeps those that are still wanted. */
  public void saveOrRestore(StateCodec codec, IntPredicate wanted) {
    for (int round : codec.wholes(partials.keySet().stream().mapToInt(key -> key).toArray())) {
      Partial partial =
          partials.computeIfAbsent(round, key -> new Partial(agents.length * layout.width()));
      codec.vector(partial.states);
      partial.filled = codec.whole(partial.filled);
      partial.flows = Arrays.copyOf(partial.flows, codec.whole(partial.flows.length));
      Arrays.setAll(
          partial.flows,
          agent -> codec.array(Objects.requireNonNullElse(partial.flows[agent], new double[0])));
    }
    partials.keySet().removeIf(round -> !wanted.test(round));
  }

  /** The same for the work in those rounds. It must end a recording, since older ones lack it. */
  public void saveOrRestoreWork(StateCodec codec) {
    Map<Integer, double[]> work = new HashMap<>();
    partials.forEach(
        (round, partial) ->
            work.put(
                round, new double[] {partial.totals.gradientParts(), partial.totals.solves()}));
    if (StateRecording.goesOn(codec)) {
      codec.map(work, new double[0], codec::array);
    }
    partials.forEach(
        (round, partial) -> {
          double[] counts = requireNonNull(work.get(round));
          partial.totals = new Totals(0, 0, 0, counts[0], counts[1], partial.totals.clock());
        });
  }

  private static final class Partial {
    private final double[] states;
    private double[][] flows = {};
    private int filled;
    private Totals totals = Totals.NONE;

    Partial(int length) {
      states = new double[length];
    }
  }
}
