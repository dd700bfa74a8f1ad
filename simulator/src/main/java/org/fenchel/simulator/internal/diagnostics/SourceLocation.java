package org.fenchel.simulator.internal.diagnostics;

/**
 * A place in a scenario, such as {@code run.conf, line 3: problem.l2 = 0}, kept for later errors.
 */
public record SourceLocation(String description) {
  public BadInput error(String problem) {
    return new BadInput(remark(problem));
  }

  public String remark(String problem) {
    return description + ": " + problem;
  }
}
