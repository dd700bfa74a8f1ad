package org.fenchel.simulator.internal.monitor.state;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.SoftmaxLoss;
import org.fenchel.agents.internal.solver.LocalSolver;
import org.fenchel.agents.internal.solver.SolverException;
import org.fenchel.agents.internal.state.StateRecording;
import org.jspecify.annotations.Nullable;

/**
 * Gives the state that the agents would have if no flow were in flight. Its w_i have the right sum,
 * so only there is D a bound on the optimum.
 */
public final class Settlement {
  /** A solver and its last answer. */
  private record Warm(LocalSolver solver, double[] x) implements Stateful {
    @Override
    public void saveOrRestore(StateCodec codec) {
      codec.vector(x);
      solver.saveOrRestore(codec);
    }
  }

  private static final double FARTHEST_REACH = 100;

  private final Stage stage;
  private final IntFunction<LocalPart> parts;
  private final IntFunction<double[]> start;
  private final boolean explicit;

  /** By agent. Large solves go on from the row before, and so these are part of a checkpoint. */
  private final Map<Integer, Warm> warm = new ConcurrentHashMap<>();

  private @Nullable Snapshot last;
  private Optional<Snapshot> settled = Optional.empty();

  /**
   * @param parts each agent's in this stage, like its w without any flow
   * @param explicit whether each x_i was found from w_i. An implicit step finds both at once, and
   *     after huge flows rounding can leave them unrelated. Nothing is known of a plug-in's.
   */
  public Settlement(
      Stage stage, IntFunction<LocalPart> parts, IntFunction<double[]> start, boolean explicit) {
    this.stage = stage;
    this.parts = parts;
    this.start = start;
    this.explicit = explicit;
  }

  public Stage stage() {
    return stage;
  }

  /** Whether D can be taken without a solve. */
  boolean isSettled(Snapshot state) {
    return explicit && state.netFlows().length == 0;
  }

  /** Empty where D cannot be found at this w. Every part must be strongly convex. */
  @SuppressWarnings("ReferenceEquality") // The same state is asked for again, for its certificate.
  public synchronized Optional<Snapshot> of(Snapshot state) {
    if (isSettled(state)) {
      return Optional.of(state);
    }
    if (state != last) {
      last = state;
      settled = settle(state);
    }
    return settled;
  }

  private Optional<Snapshot> settle(Snapshot state) {
    double[] states = state.states().clone();
    IntStream places = IntStream.range(0, state.agents());
    long failures =
        (state.agents() > 0 && isLarge(state.number(0)) ? places.parallel() : places)
            .filter(place -> !settle(state, place, states))
            .count();
    return Optional.of(Snapshot.of(state.round(), state.layout(), states))
        .filter(any -> failures == 0);
  }

  private boolean settle(Snapshot state, int place, double[] states) {
    StateLayout layout = state.layout();
    int agent = state.number(place);
    double[] w = start.apply(agent).clone();
    Arrays.setAll(
        w,
        c ->
            state.netFlows().length == 0
                ? state.w(place, c)
                : w[c] + state.netFlows()[place * w.length + c]);
    if (explicit
        && Arrays.equals(w, 0, w.length, states, layout.wAt(place), layout.wAt(place) + w.length)) {
      return true;
    }
    LocalPart part = parts.apply(agent);
    if (!explicit && isOutOfReach(part, state, place, w)) {
      return false;
    }
    System.arraycopy(w, 0, states, layout.wAt(place), w.length);
    if (!(part instanceof LocalObjective objective)) {
      states[layout.valueAt(place)] = part.value(state.x(place), w);
      return true;
    }
    Warm known = warm.remove(agent);
    Warm own = known == null ? new Warm(LocalSolver.of(objective), state.x(place)) : known;
    try {
      own.solver.maximize(w, own.x);
    } catch (SolverException | ArithmeticException tooFlat) {
      return false;
    }
    if (isLarge(agent)) {
      warm.put(agent, own);
    }
    System.arraycopy(own.x, 0, states, layout.xAt(place), w.length);
    states[layout.valueAt(place)] = objective.value(own.x);
    return true;
  }

  /**
   * Far from its last answer, a softmax is nearly piecewise linear, and one solve takes longer than
   * a hundred rounds.
   */
  private static boolean isOutOfReach(LocalPart part, Snapshot state, int place, double[] w) {
    if (!(part instanceof LocalObjective objective
        && objective.loss() instanceof SoftmaxLoss loss)) {
      return false;
    }
    double[] farthest = new double[w.length];
    Arrays.setAll(farthest, c -> (w[c] - state.w(place, c)) / part.convexity());
    return loss.reach(farthest) > FARTHEST_REACH;
  }

  private boolean isLarge(int agent) {
    return parts.apply(agent) instanceof LocalObjective objective && objective.loss().isLarge();
  }

  /**
   * Whether a state's solves go on from those of the row before, so that none may be done early.
   */
  public boolean carriesOver(Snapshot state) {
    return !isSettled(state)
        && IntStream.range(0, state.agents()).map(state::number).anyMatch(this::isLarge);
  }

  /** By agent, what the solves of a stage go on from. A new stage starts afresh. */
  public Map<Integer, double[]> save(Stage wanted) {
    return warm.entrySet().stream()
        .filter(any -> wanted.equals(stage))
        .collect(Collectors.toMap(Map.Entry::getKey, own -> StateRecording.record(own.getValue())));
  }

  public void restore(Map<Integer, double[]> saved) {
    saved.forEach((agent, numbers) -> StateRecording.play(numbers, blank(agent)));
  }

  /** Up to checkpoint format 4, the solvers of these agents ended the monitor's own state. */
  public void restoreOld(StateCodec codec, IntStream agents) {
    agents
        .filter(agent -> isLarge(agent) && codec.flag(false))
        .forEach(agent -> blank(agent).saveOrRestore(codec));
  }

  private Warm blank(int agent) {
    LocalObjective objective = (LocalObjective) parts.apply(agent);
    Warm own = new Warm(LocalSolver.of(objective), new double[objective.dimension()]);
    warm.put(agent, own);
    return own;
  }
}
