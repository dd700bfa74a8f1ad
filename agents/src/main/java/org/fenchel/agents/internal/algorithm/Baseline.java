package org.fenchel.agents.internal.algorithm;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.fenchel.agents.Agent;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.LocalProblem;
import org.fenchel.agents.internal.linalg.Vectors;

/** The six methods that Wu and Lu compare with. Their automatic steps are rules of thumb. */
public enum Baseline implements Algorithm {
  SUBGRADIENT_PUSH,
  GRADIENT_PUSH,
  DIGING,
  PUSH_DIGING,
  PROJECTED_SUBGRADIENT,
  PROXIMAL_MINIMIZATION;

  @Override
  public String type() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public Set<Need> needs() {
    return switch (this) {
      case SUBGRADIENT_PUSH -> EnumSet.of(Need.NO_CONSTRAINTS);
      case GRADIENT_PUSH, PUSH_DIGING -> EnumSet.of(Need.NO_CONSTRAINTS, Need.SMOOTH_OBJECTIVE);
      case DIGING -> EnumSet.allOf(Need.class);
      case PROJECTED_SUBGRADIENT, PROXIMAL_MINIMIZATION -> EnumSet.of(Need.UNDIRECTED_LINKS);
    };
  }

  @Override
  public double automaticStep(Scales scales) {
    return switch (this) {
      case SUBGRADIENT_PUSH -> 1 / scales.smoothness();
      case GRADIENT_PUSH, PROJECTED_SUBGRADIENT -> 2 / scales.smoothness();
      case DIGING, PUSH_DIGING -> 1 / (2 * scales.smoothness() * (scales.window() + 1));
      case PROXIMAL_MINIMIZATION -> 1 / scales.convexity();
    };
  }

  @Override
  public Agent start(LocalProblem problem, double step) {
    return switch (this) {
      case SUBGRADIENT_PUSH -> new PushAgent(problem, k -> step / Math.sqrt(k));
      case GRADIENT_PUSH -> new PushAgent(problem, k -> step / k);
      case DIGING -> new DigingAgent(problem, step);
      case PUSH_DIGING -> new PushDigingAgent(problem, step);
      case PROJECTED_SUBGRADIENT ->
          new AveragingAgent(
              problem,
              (z, k) -> {
                Vectors.addScaled(z, -step / k, problem.gradient(z));
                return problem.project(z);
              });
      case PROXIMAL_MINIMIZATION ->
          new AveragingAgent(problem, (z, k) -> problem.proximal(z, step / k));
    };
  }
}
