package org.fenchel.agents.internal.problem;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fenchel.agents.ProblemKind;
import org.fenchel.agents.internal.linalg.Chunks;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.linalg.Sum;
import org.fenchel.topology.internal.graph.ComputedList;

/**
 * Problem (1) of Wu and Lu: the agents must agree on the x that minimizes the sum of their
 * objectives and meets all their constraints.
 *
 * @param pooled that sum as one objective, for the centralized solve; it holds the agents' rows in
 *     order
 */
public record ConsensusProblem(List<LocalObjective> locals, LocalObjective pooled)
    implements Problem {
  /** Shares {@code l2} and {@code l1} equally among the agents. */
  public static ConsensusProblem of(
      List<? extends Loss> losses,
      double l2,
      double l1,
      IntFunction<List<Constraint>> constraints) {
    return of(losses, l2, l1, Intercepts.NONE, constraints);
  }

  public static ConsensusProblem of(
      List<? extends Loss> losses,
      double l2,
      double l1,
      Intercepts free,
      IntFunction<List<Constraint>> constraints) {
    int agents = losses.size();
    return pooling(
        Chunks.sideBySide(IntStream.range(0, agents))
            .mapToObj(
                agent ->
                    new LocalObjective(
                        losses.get(agent),
                        l2 / agents,
                        l1 / agents,
                        constraints.apply(agent),
                        free))
            .toList());
  }

  @Override
  public ConsensusProblem among(IntStream agents) {
    return pooling(agents.mapToObj(locals::get).toList());
  }

  public static ConsensusProblem pooling(List<LocalObjective> locals) {
    Loss loss =
        locals
            .get(0)
            .loss()
            .join(new ComputedList<>(locals.size(), agent -> locals.get(agent).loss()));
    Set<Constraint> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Constraint> constraints =
        locals.stream().flatMap(local -> local.constraints().stream()).filter(seen::add).toList();
    return new ConsensusProblem(
        locals,
        new LocalObjective(
            loss,
            sum(locals, LocalObjective::l2),
            sum(locals, LocalObjective::l1),
            constraints,
            locals.get(0).intercepts(),
            sum(locals, LocalObjective::convexity)));
  }

  private static double sum(List<LocalObjective> locals, ToDoubleFunction<LocalObjective> part) {
    Sum sum = new Sum();
    locals.forEach(local -> sum.add(part.applyAsDouble(local)));
    return sum.value();
  }

  @Override
  public ProblemKind kind() {
    return ProblemKind.CONSENSUS;
  }

  @Override
  public int dimension() {
    return pooled.dimension();
  }

  @Override
  public List<LocalObjective> parts() {
    return locals;
  }

  @Override
  public double[] total() {
    return new double[dimension()];
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = pooled.features();
    if (features.contains(Feature.SUPPLIED_CONSTRAINT)
        && locals.stream().map(LocalObjective::suppliedConstraints).distinct().count() > 1) {
      features.add(Feature.UNSHARED_CONSTRAINT);
    }
    return features;
  }

  @Override
  public ConsensusProblem at(int round, List<? extends Timeline> timelines) {
    return pooling(
        IntStream.range(0, agents())
            .mapToObj(agent -> objective(agent, round, timelines.get(agent)))
            .toList());
  }

  LocalObjective objective(int agent, int round, Timeline timeline) {
    return timeline.lossAt(round).map(locals.get(agent)::with).orElse(locals.get(agent));
  }

  @Override
  public <T> T match(
      Function<ConsensusProblem, T> consensus,
      Function<AllocationProblem, T> allocation,
      Function<ProgramProblem, T> program) {
    return consensus.apply(this);
  }
}
