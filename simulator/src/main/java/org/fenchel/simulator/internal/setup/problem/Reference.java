package org.fenchel.simulator.internal.setup.problem;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.ProblemKind;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.ConsensusProblem;
import org.fenchel.agents.internal.problem.Feature;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.agents.internal.solver.ProximalPoint;
import org.fenchel.agents.internal.solver.SolverException;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** The pooled problem and its optimum, against which runs are measured. No engine sees it. */
public final class Reference {
  private final Scenario scenario;
  private final ChangingProblem changing;
  private final Features features;
  private final Optional<Optimum> optimum;

  /** Refuses a problem whose optimum cannot be found, or is not the only one. */
  public Reference(Scenario scenario, ChangingProblem changing, Features features) {
    this.scenario = scenario;
    this.changing = changing;
    this.features = features;
    optimum =
        Optional.of(changing.first())
            .filter(any -> scenario.monitor().hasReference())
            .map(this::solve);
  }

  public ChangingProblem changing() {
    return changing;
  }

  /** The names and scales of the coordinates. */
  public Features features() {
    return features;
  }

  /** That of all agents in round 0, unless the scenario wants none. */
  public Optional<Optimum> optimum() {
    return optimum;
  }

  /** The problem of round 0, for the paper's theory, which the rules allow for no other kind. */
  public ConsensusProblem consensus() {
    return (ConsensusProblem) changing.first();
  }

  /** Refuses a problem without a single optimum in some rounds, while these agents are absent. */
  public void requireOneOptimum(BitSet absent, long first, long last) {
    Problem whole = changing.first();
    if (optimum.isEmpty()
        || whole.kind() != ProblemKind.CONSENSUS
        || (whole.features().contains(Feature.RIDGE) && whole.isStronglyConvex())) {
      return;
    }
    long end = Math.min(last, scenario.lastRound());
    int[] present =
        IntStream.range(0, whole.agents()).filter(agent -> !absent.get(agent)).toArray();
    IntStream.concat(
            IntStream.of((int) Math.min(first, Limits.ROUNDS)),
            IntStream.of(present)
                .flatMap(agent -> changing.timeline(agent).tellingRounds())
                .filter(round -> round > first && round <= end))
        .distinct()
        .sorted()
        .forEach(round -> requireOneOptimum(round, present));
  }

  private void requireOneOptimum(int round, int[] present) {
    Problem then = changing.at(round).among(IntStream.of(present));
    try {
      if (!Double.isFinite(1 / then.parts().stream().mapToDouble(LocalPart::convexity).sum())) {
        solve(then);
      }
    } catch (BadInput refusal) {
      throw changing.changes()
          ? new BadInput("with the rows of round " + round + ", " + refusal.getMessage())
          : refusal;
    }
  }

  private Optimum solve(Problem problem) {
    try {
      Optimum found = Optimum.of(problem);
      if (!Double.isFinite(found.objective())) {
        throw new BadInput("the objective overflows at its optimum; scale the input down");
      }
      return found;
    } catch (ProximalPoint.NoSingleMinimizer failure) {
      boolean free = problem.features().contains(Feature.FREE_INTERCEPT);
      throw scenario
          .location(Key.L2)
          .error(
              failure.getMessage()
                  + ". Set problem.l2 above 0"
                  + (free ? ", and problem.data.intercept = true." : "."));
    } catch (SolverException | ArithmeticException failure) {
      throw new BadInput("cannot find the reference optimum: " + failure.getMessage());
    }
  }
}
