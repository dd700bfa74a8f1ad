package org.fenchel.simulator.internal.setup.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.problem.ConsensusProblem;
import org.fenchel.agents.internal.problem.Constraint;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.SummedLoss;
import org.fenchel.agents.internal.solver.Feasibility;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.AgentList;
import org.fenchel.simulator.internal.scenario.ProblemSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.graph.ComputedList;

/**
 * Adds regularizers and constraints to the agents' losses, and checks that the result is convex and
 * feasible.
 */
record ConsensusBuilder(
    Scenario scenario,
    ProblemSpec.RegularizersAndConstraints additions,
    Roster roster,
    Intercepts free) {
  ConsensusProblem build(List<? extends Loss> losses) {
    return requireConvexity(
        ConsensusProblem.of(
            losses, additions.l2(), additions.l1(), free, constraints(losses.get(0).dimension())));
  }

  /** The same for rows that stay on the workers. */
  ConsensusProblem build(WorkerLosses losses) {
    IntFunction<List<Constraint>> constraints = constraints(losses.blank().dimension());
    int agents = roster.size();
    double[] convexity = losses.survey(additions.l2() / agents, free);
    return requireConvexity(
        ConsensusProblem.pooling(
            new ComputedList<>(
                agents,
                agent ->
                    new LocalObjective(
                        new SummedLoss(losses, new int[] {agent}),
                        additions.l2() / agents,
                        additions.l1() / agents,
                        constraints.apply(agent),
                        free,
                        convexity[agent]))));
  }

  private IntFunction<List<Constraint>> constraints(int dimension) {
    List<Constraint> all =
        additions.constraints().stream().map(spec -> spec.shape().apply(dimension)).toList();
    List<Constraint> common = new ArrayList<>();
    Map<Integer, List<Constraint>> own = new HashMap<>();
    for (int k = 0; k < all.size(); k++) {
      Optional<AgentList> agents = additions.constraints().get(k).agents();
      if (agents.isEmpty()) {
        common.add(all.get(k));
      }
      for (int agent : agents.map(list -> list.in(roster)).orElse(new int[0])) {
        own.computeIfAbsent(agent, key -> new ArrayList<>()).add(all.get(k));
      }
    }
    requireCommonPoint(dimension, all);
    if (!all.isEmpty() && free.within(dimension).count() > 1) {
      common.add(centring(dimension, all));
    }
    List<Constraint> shared = List.copyOf(common);
    return agent ->
        own.containsKey(agent)
            ? Stream.concat(shared.stream(), own.get(agent).stream()).toList()
            : shared;
  }

  /** Against constraints, the square in a softmax would not hold the sum of its intercepts at 0. */
  private Constraint centring(int dimension, List<Constraint> others) {
    Constraint sum =
        new Constraint.Hyperplane(
            IntStream.range(0, dimension).mapToDouble(c -> free.has(c) ? 1 : 0).toArray(), 0);
    if (!Feasibility.conflict(dimension, Stream.concat(others.stream(), Stream.of(sum)).toList())
        .isEmpty()) {
      throw scenario
          .location(Key.INTERCEPT)
          .error("the free intercepts of a softmax sum to 0, which the constraints do not allow");
    }
    return sum;
  }

  private void requireCommonPoint(int dimension, List<Constraint> constraints) {
    List<Integer> conflict = Feasibility.conflict(dimension, constraints);
    if (!conflict.isEmpty()) {
      String others =
          conflict.stream()
              .skip(1)
              .limit(10)
              .map(k -> "problem.constraints[" + k + "]")
              .collect(Collectors.joining(" and "));
      throw additions
          .constraints()
          .get(conflict.get(0))
          .location()
          .error(
              "its intersection with "
                  + others
                  + " is empty, or they only touch. The agents' constraints must have a point in"
                  + " common.");
    }
  }

  private ConsensusProblem requireConvexity(ConsensusProblem problem) {
    for (int agent = 0; agent < problem.agents(); agent++) {
      LocalObjective local = problem.locals().get(agent);
      if (!(local.convexity() >= 0)) {
        throw scenario
            .location(Key.L2)
            .error(
                "the objective of "
                    + roster.describe(agent)
                    + " is not convex: its matrix has the eigenvalue "
                    + Words.number(local.loss().convexity())
                    + ". Raise l2.");
      }
    }
    return problem;
  }
}
