package org.fenchel.agents.internal.problem;

import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** All that one agent holds of a problem. */
public sealed interface LocalPart permits LocalObjective, AllocationUnit, ProgramPart {
  int dimension();

  /** Its term of the objective, in the state of an agent. w is empty unless the method has one. */
  double value(double[] x, double[] w);

  /** L_i, the Lipschitz constant of its dual gradient. */
  double lipschitz();

  Set<Feature> features();

  /** The rough number of operations in its local step. */
  double work();

  /** Chooses by kind, as {@link Problem#match} does. */
  <T> T match(Function<LocalObjective, T> objective, Function<AllocationUnit, T> unit);

  /** θ_i, the modulus of strong convexity in x. */
  default double convexity() {
    return 0;
  }

  default boolean isStronglyConvex() {
    return convexity() > 0 && Double.isFinite(1 / convexity());
  }

  /** Those on x. */
  default List<Constraint> constraints() {
    return List.of();
  }

  /** The number of its data rows. */
  default int rowCount() {
    return 0;
  }

  /** How many numbers its solver keeps for the factors of a Hessian. */
  default double hessianEntries() {
    return 0;
  }

  /** The same with another loss, if it has one. */
  default LocalPart with(Loss other) {
    return this;
  }

  /** The same for a worker that will give it its loss {@link #with} its own rows. */
  default LocalPart withoutRows() {
    return this;
  }

  /** The same for one agent's own use, with few rows copied to where they load faster. */
  default LocalPart nearby() {
    return this;
  }

  /** The same, without a reference to other agents' rows. */
  default LocalPart detached() {
    return this;
  }
}
