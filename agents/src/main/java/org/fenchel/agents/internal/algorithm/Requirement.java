package org.fenchel.agents.internal.algorithm;

/** What a method may need of a scenario. It includes each {@link Algorithm.Need}, by name. */
public enum Requirement {
  /** The agents seek one x, and not an allocation. */
  COMMON_X("no allocation"),
  NO_CONSTRAINTS("no constraints"),
  SMOOTH_OBJECTIVE("a smooth objective"),
  NO_HINGE("no hinge"),
  UNDIRECTED_LINKS("undirected links"),
  /** Every round has the same links. */
  STATIC_LINKS("a static schedule"),
  /** Every link that can ever be up is known at the start. */
  KNOWN_LINKS("no mobility"),
  /** Of each agent's own objective. */
  STRONG_CONVEXITY("strong convexity"),
  /** Both ends of a link work from the same two messages. */
  SYNCHRONOUS_ROUNDS("messages in order");

  private final String words;

  Requirement(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
