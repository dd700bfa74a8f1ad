package org.fenchel.agents.internal.host;

/** Something that an agent's own code threw, with where it happened. */
public final class AgentFailure extends RuntimeException {
  private final int agent;
  private final int round;

  /** The round counts from 1, and 0 means while starting. */
  public AgentFailure(int agent, int round, Throwable cause) {
    super("agent " + agent + " failed in round " + round, cause);
    this.agent = agent;
    this.round = round;
  }

  public int agent() {
    return agent;
  }

  public int round() {
    return round;
  }
}
