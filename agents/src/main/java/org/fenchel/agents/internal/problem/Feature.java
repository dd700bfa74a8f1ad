package org.fenchel.agents.internal.problem;

/** What a problem, or one agent's part of it, may have. */
public enum Feature {
  /** An l2 above 0, on every coordinate. */
  RIDGE,
  L1,
  HINGE,
  SOFTMAX,
  /** The Poisson loss, whose gradient has no Lipschitz constant. */
  UNBOUNDED_CURVATURE,
  FREE_INTERCEPT,
  CONSTRAINTS,

  /** The least and the most that a unit can supply. */
  LIMITS,

  /** A unit whose cost is piecewise linear. */
  KINKED_COST,

  /** A loss of ours over data rows. */
  ROWS,

  /** Rows that only the workers have. */
  ON_WORKERS,

  /** A plug-in's code, which cannot be sent or written out. */
  SUPPLIED_LOSS,
  SUPPLIED_CONSTRAINT,

  /** A plug-in's constraint that not every agent has. */
  UNSHARED_CONSTRAINT
}
