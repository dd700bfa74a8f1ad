package org.fenchel.simulator.internal.setup.problem;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.Feature;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.ProblemFacts;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;

/** Finds an agent whose own objective is not strongly convex, which some methods need. */
public record Flatness(ChangingProblem changing, Roster roster, int lastRound) {
  /** The first such objective, and why it is flat. */
  public Optional<String> first(ProblemFacts facts) {
    return facts.isStronglyConvex() && facts.has(Feature.RIDGE)
        ? Optional.empty()
        : IntStream.range(0, facts.agents())
            .mapToObj(this::of)
            .flatMap(Optional::stream)
            .findFirst();
  }

  private Optional<String> of(int agent) {
    return changing
        .timeline(agent)
        .tellingRounds()
        .takeWhile(round -> round <= lastRound)
        .boxed()
        .flatMap(
            round ->
                changing
                    .objective(agent, round)
                    .filter(objective -> !objective.isStronglyConvex())
                    .map(
                        objective ->
                            "the objective of "
                                + roster.describe(agent)
                                + " is not strongly convex"
                                + (changing.changes() ? " in round " + round : "")
                                + ": "
                                + why(objective))
                    .stream())
        .findFirst();
  }

  private static String why(LocalObjective objective) {
    Loss loss = objective.loss();
    if (objective.l2() > 0 && objective.intercepts().every() > 0) {
      return "l2 leaves its intercept alone";
    }
    if (!loss.isQuadratic()) {
      return "the loss has flat parts";
    }
    return loss.features().contains(Feature.ROWS)
        ? "its "
            + Words.count(loss.rowCount(), "row")
            + " do not determine all "
            + loss.dimension()
            + " coordinates"
        : "its matrix is singular";
  }
}
