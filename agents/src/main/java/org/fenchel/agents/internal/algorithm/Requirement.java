package org.fenchel.agents.internal.algorithm;

/** What a method may need of a scenario. It includes each {@link Algorithm.Need}, by name. */
public enum Requirement {
  /** The agents seek one x, and not an allocation. */
  COMMON_X,
  NO_CONSTRAINTS,
  SMOOTH_OBJECTIVE,
  UNDIRECTED_LINKS,
  /** Every link that can ever be up is known at the start. */
  KNOWN_LINKS,
  /** Of each agent's own objective. */
  STRONG_CONVEXITY,
  /** Both ends of a link work from the same two messages. */
  SYNCHRONOUS_ROUNDS
}
