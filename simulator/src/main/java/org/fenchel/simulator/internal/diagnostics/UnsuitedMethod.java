package org.fenchel.simulator.internal.diagnostics;

/** A refusal that another method might not get. */
public final class UnsuitedMethod extends BadInput {
  private final String obstacle;

  /** The obstacle is the message without its place and its advice. */
  public UnsuitedMethod(SourceLocation location, String obstacle, String advice) {
    super(location.remark(obstacle + advice));
    this.obstacle = obstacle;
  }

  public String obstacle() {
    return obstacle;
  }
}
