package org.fenchel.simulator.internal.setup;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.algorithm.Method;
import org.fenchel.agents.internal.algorithm.Requirement;
import org.fenchel.agents.internal.async.ProtocolType;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.Roster;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.schedule.Schedule;

/** Refuses a method whose assumptions the scenario breaks, and names the methods that fit. */
record Assumptions(Scenario scenario, Roster roster, Problem problem, Schedule schedule) {
  void check() {
    Method method = scenario.algorithm().method();
    Optional<String> obstacle = against(method);
    if (obstacle.isPresent()) {
      List<String> fitting =
          scenario.algorithm().choices().stream()
              .filter(other -> against(other).isEmpty())
              .map(Method::type)
              .toList();
      throw scenario
          .location(Key.ALGORITHM_TYPE)
          .error(
              method.type()
                  + " "
                  + obstacle.get()
                  + ". "
                  + (fitting.isEmpty()
                      ? "No method fits this scenario."
                      : "These methods fit: " + String.join(", ", fitting)));
    }
    scenario.execution().async().ifPresent(async -> check(async.protocol(), method));
  }

  private void check(ProtocolType protocol, Method method) {
    Predicate<ProtocolType> suits =
        each ->
            each.carries().test(method)
                && (each.keepsRounds() || !method.needs().contains(Requirement.SYNCHRONOUS_ROUNDS));
    if (!suits.test(protocol)) {
      String name =
          method.type()
              + scenario
                  .algorithm()
                  .weights()
                  .map(weights -> " with " + weights.type() + " weights")
                  .orElse("");
      throw scenario
          .location(Key.PROTOCOL)
          .error(
              (protocol.carries().test(method)
                      ? name + " needs both ends of a link to see the same values"
                      : "the " + protocol.name() + " protocol cannot carry " + name)
                  + "; run it under "
                  + ProtocolType.all().stream()
                      .filter(suits)
                      .map(ProtocolType::name)
                      .collect(Collectors.joining(" or ")));
    }
  }

  Optional<String> against(Method method) {
    return method.needs().stream().sorted().flatMap(need -> broken(need).stream()).findFirst();
  }

  private Optional<String> broken(Requirement need) {
    return switch (need) {
      case COMMON_X -> when(problem instanceof Allocation, "cannot solve an allocation");
      case NO_CONSTRAINTS ->
          when(
              problem instanceof Consensus all && !all.pooled().constraints().isEmpty(),
              "cannot handle constraints");
      case SMOOTH_OBJECTIVE ->
          when(
              problem instanceof Consensus all && !all.pooled().isSmooth(),
              "needs a smooth objective, without a hinge or l1");
      case UNDIRECTED_LINKS ->
          when(
              scenario.topology().directed(),
              "needs undirected links, but topology.directed is true");
      case KNOWN_LINKS ->
          when(
              schedule.allLinks().isEmpty(),
              "keeps a state for each link that ever comes up, and this schedule has no fixed set"
                  + " of links; one that never returned would hold its ends at a wrong point");
      case STRONG_CONVEXITY ->
          problem instanceof Consensus all ? flatObjective(all) : Optional.empty();
      // This is the protocol's to meet.
      case SYNCHRONOUS_ROUNDS -> Optional.empty();
    };
  }

  private static Optional<String> when(boolean broken, String obstacle) {
    return broken ? Optional.of(obstacle) : Optional.empty();
  }

  private Optional<String> flatObjective(Consensus all) {
    return IntStream.range(0, all.agents())
        .filter(agent -> !all.locals().get(agent).isStronglyConvex())
        .boxed()
        .findFirst()
        .map(
            agent -> {
              Loss loss = all.locals().get(agent).loss();
              String why =
                  !loss.isQuadratic()
                      ? "the loss has flat parts"
                      : loss instanceof RowLoss data
                          ? "its "
                              + Words.count(data.rows().count(), "row")
                              + " do not determine all "
                              + all.dimension()
                              + " coordinates"
                          : "its matrix is singular";
              return "cannot run, since the objective of "
                  + roster.describe(agent)
                  + " is not strongly convex: "
                  + why
                  + ". Raise problem.l2, or change the method";
            });
  }
}
