package org.fenchel.agents.internal.host;

import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.fenchel.agents.Agent;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.internal.algorithm.Conjugate;
import org.fenchel.agents.internal.algorithm.DualAgent;
import org.fenchel.agents.internal.algorithm.ObjectiveConjugate;
import org.fenchel.agents.internal.algorithm.UnitConjugate;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.problem.Unit;

/**
 * A running agent.
 *
 * @param value its local objective at its current state, for the monitor
 */
public record Member(Agent agent, DoubleSupplier value) {
  /** An agent of a dual method, built around its share of the problem's dual. */
  public static Member dual(Problem problem, int number, Function<Conjugate, DualAgent> build) {
    if (problem instanceof Allocation allocation) {
      Unit unit = allocation.units().get(number);
      DualAgent agent = build.apply(new UnitConjugate(unit));
      return new Member(agent, () -> unit.cost(agent.w()[0]));
    }
    LocalObjective objective = ((Consensus) problem).locals().get(number).nearby();
    return of(build.apply(new ObjectiveConjugate(objective)), objective);
  }

  public static Member of(Agent agent, LocalObjective objective) {
    return new Member(agent, () -> objective.value(agent.x()));
  }

  public static Member primal(Consensus problem, int number, Algorithm algorithm, double step) {
    LocalObjective objective = problem.locals().get(number).nearby();
    Agent agent = algorithm.start(new Oracle(number, objective), step);
    if (agent.x().length != problem.dimension()) {
      throw new IllegalStateException(
          "x() has the length " + agent.x().length + ", not " + problem.dimension());
    }
    return of(agent, objective);
  }
}
