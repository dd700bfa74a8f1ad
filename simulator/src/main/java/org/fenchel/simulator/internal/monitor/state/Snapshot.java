package org.fenchel.simulator.internal.monitor.state;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.algorithm.ExtraState;
import org.fenchel.agents.internal.autonomy.Decisions;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.host.Totals;
import org.fenchel.agents.internal.linalg.Sum;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.topology.internal.graph.ComputedList;

/**
 * The state of agents after one round, and what all have spent so far.
 *
 * @param epoch rises whenever agents leave or join, or an attack begins or ends
 * @param present the numbers of its agents; empty if it has all
 * @param states empty if they are {@code remote}
 * @param netFlows by place, the sum of the flows booked on an agent's links; empty if the w_i have
 *     the right sum as they are
 */
public record Snapshot(
    int round,
    int epoch,
    int[] present,
    StateLayout layout,
    double[] states,
    double[] netFlows,
    Traffic traffic,
    Totals totals,
    Optional<AsyncState> async,
    Optional<RemoteStates> remote) {
  /** The numbers that are brought from the workers at once. */
  private static final int PART = 1 << 18;

  /** A state without traffic. */
  public static Snapshot of(int round, StateLayout layout, double[] states) {
    return new Snapshot(
        round,
        0,
        new int[0],
        layout,
        states,
        new double[0],
        Traffic.NONE,
        Totals.NONE,
        Optional.empty(),
        Optional.empty());
  }

  /** The same round in async mode. */
  public Snapshot with(Traffic carried, AsyncState extra) {
    return new Snapshot(
        round,
        epoch,
        present,
        layout,
        states,
        netFlows,
        carried,
        totals,
        Optional.of(extra),
        remote);
  }

  /** The same round with these agents' states at hand. */
  public Snapshot holding(int[] agents, double[] theirs, double[] flows) {
    return new Snapshot(
        round, epoch, agents, layout, theirs, flows, traffic, totals, async, Optional.empty());
  }

  /** The same, cut down to some of its agents in a later epoch. */
  public Snapshot among(int[] some, int laterEpoch) {
    if (laterEpoch == 0) {
      return this;
    }
    Snapshot cut = remote.isPresent() ? holding(some, states, netFlows) : select(some);
    return new Snapshot(
        round,
        laterEpoch,
        cut.present,
        layout,
        cut.states,
        cut.netFlows,
        traffic,
        totals,
        async,
        remote);
  }

  /** The states of those of these agents that it has, which must be in ascending order. */
  public Snapshot select(int[] some) {
    if (remote.isPresent()) {
      return remote.get().select(this, some);
    }
    int[] held = IntStream.of(some).filter(agent -> place(agent) >= 0).toArray();
    return holding(
        held, pick(states, layout.width(), held), pick(netFlows, layout.dimension(), held));
  }

  private double[] pick(double[] values, int width, int[] agents) {
    double[] picked = new double[values.length == 0 ? 0 : agents.length * width];
    for (int k = 0; k * width < picked.length; k++) {
      System.arraycopy(values, place(agents[k]) * width, picked, k * width, width);
    }
    return picked;
  }

  /** Its states in order of agent. Remote ones come a few at a time, and so take little memory. */
  public List<Snapshot> parts() {
    int step = Math.max(1, PART / layout.width());
    return remote.isEmpty()
        ? List.of(this)
        : new ComputedList<>(
            (agents() + step - 1) / step,
            part ->
                select(
                    IntStream.range(part * step, Math.min(agents(), (part + 1) * step))
                        .map(this::number)
                        .toArray()));
  }

  /** False if it lacks the agents of a worker that is down. */
  public boolean isWhole() {
    return remote.isEmpty() || remote.get().isWhole();
  }

  /** The number of the agent in this place. The two differ only if it lacks some agents. */
  public int number(int place) {
    return present.length > 0 ? present[place] : place;
  }

  /** The place of an agent, which is negative if it lacks that one. */
  public int place(int number) {
    return present.length > 0 || agents() == 0 ? Arrays.binarySearch(present, number) : number;
  }

  public int agents() {
    return remote.isEmpty()
        ? states.length / layout.width()
        : present.length > 0 ? present.length : remote.get().agents();
  }

  /**
   * The one agent, if any, that shows what there is to know of the extra states: the first whose
   * formula failed, or the first of those that decide together.
   */
  public Snapshot telling() {
    if (remote.isPresent()) {
      return remote.get().telling(this).telling();
    }
    IntStream places = IntStream.range(0, agents());
    if (layout.extra() == ExtraState.Kind.FAILURE) {
      return select(
          places
              .filter(place -> states[layout.extraAt(place) + 1] > 0)
              .boxed()
              .min(Comparator.comparingDouble(place -> states[layout.extraAt(place)]))
              .stream()
              .mapToInt(this::number)
              .toArray());
    }
    for (int place = 1; place < agents(); place++) {
      if (!decisionsAt(place).equals(decisionsAt(0))) {
        throw new IllegalStateException(
            "agents "
                + number(0)
                + " and "
                + number(place)
                + " have decided differently in round "
                + round);
      }
    }
    return select(places.limit(1).map(this::number).toArray());
  }

  private Decisions decisionsAt(int place) {
    return Decisions.read(states, layout.extraAt(place));
  }

  public double value(int agent) {
    return states[layout.valueAt(agent)];
  }

  public double x(int agent, int c) {
    return states[layout.xAt(agent) + c];
  }

  public double[] x(int agent) {
    return Arrays.copyOfRange(states, layout.xAt(agent), layout.xAt(agent) + layout.dimension());
  }

  public double w(int agent, int c) {
    return states[layout.wAt(agent) + c];
  }

  /** What the agents have agreed on, if they work anything out among themselves. */
  public Optional<Decisions> decisions() {
    return layout.extra() == ExtraState.Kind.DECISIONS
        ? Optional.of(telling().decisionsAt(0))
        : Optional.empty();
  }

  /** The rounds that passed before the method's first, unless the agents are still waiting. */
  public Optional<Integer> startRound() {
    return Optional.of(decisions().map(Decisions::startRound).orElse(0))
        .filter(start -> start >= 0);
  }

  /** The rounds that the method itself has done. */
  public int methodRounds() {
    return round - startRound().orElse(round);
  }

  public double[] meanX() {
    double[] mean = total(layout.xAt(0));
    Arrays.setAll(mean, c -> mean[c] / agents());
    return mean;
  }

  /** √(Σ ‖x_i − mean x‖²). */
  public double spread() {
    double[] mean = meanX();
    return Math.sqrt(sum(agent -> squaredDistance(agent, mean)));
  }

  public double[] totalW() {
    return total(layout.wAt(0));
  }

  private double[] total(int offset) {
    double[] total = new double[layout.dimension()];
    for (int c = 0; c < total.length; c++) {
      Sum sum = new Sum();
      for (int at = offset + c; at < states.length; at += layout.width()) {
        sum.add(states[at]);
      }
      total[c] = sum.value();
    }
    return total;
  }

  /** A term summed over the agents. */
  public double sum(IntToDoubleFunction term) {
    Sum sum = new Sum();
    for (int agent = 0, agents = agents(); agent < agents; agent++) {
      sum.add(term.applyAsDouble(agent));
    }
    return sum.value();
  }

  /** ‖x_i − point‖². */
  public double squaredDistance(int agent, double[] point) {
    return squaredDistanceAt(layout.xAt(agent), point);
  }

  /** ‖w_i − point‖². */
  public double squaredDualDistance(int agent, double[] point) {
    return squaredDistanceAt(layout.wAt(agent), point);
  }

  private double squaredDistanceAt(int first, double[] point) {
    double sum = 0;
    for (int c = 0, at = first; c < point.length; c++, at++) {
      sum += (states[at] - point[c]) * (states[at] - point[c]);
    }
    return sum;
  }

  /** d_i(w_i) = w_iᵀx_i − f_i(x_i). */
  public double dualValue(int agent) {
    double product = 0;
    for (int c = 0; c < layout.dimension(); c++) {
      product += w(agent, c) * x(agent, c);
    }
    return product - value(agent);
  }

  /** The size of the terms behind {@link #dualValue}. */
  double dualMagnitude(int agent) {
    return Math.abs(value(agent))
        + IntStream.range(0, layout.dimension())
            .mapToDouble(c -> Math.abs(w(agent, c) * x(agent, c)))
            .sum();
  }
}
