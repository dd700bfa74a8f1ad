package org.fenchel.simulator.internal.setup;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.internal.algorithm.CurvatureWeights;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.simulator.internal.scenario.AlgorithmSpec;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** Refuses a method whose assumptions the scenario breaks, and names the methods that fit. */
record Assumptions(Scenario scenario, Problem problem) {
  void check() {
    AlgorithmSpec spec = scenario.algorithm();
    Optional<Algorithm> primal =
        spec.kind() instanceof AlgorithmSpec.Primal chosen
            ? Optional.of(chosen.algorithm())
            : Optional.empty();
    String name = primal.map(Algorithm::type).orElse(AlgorithmSpec.FENCHEL);
    Optional<String> obstacle = primal.isPresent() ? against(primal.get()) : againstFenchel();
    if (obstacle.isPresent()) {
      List<String> fitting =
          Stream.concat(
                  Stream.of(AlgorithmSpec.FENCHEL).filter(any -> againstFenchel().isEmpty()),
                  spec.primalMethods().stream()
                      .filter(method -> against(method).isEmpty())
                      .map(Algorithm::type))
              .toList();
      throw scenario
          .location(Key.ALGORITHM_TYPE)
          .error(
              name
                  + " "
                  + obstacle.get()
                  + ". "
                  + (fitting.isEmpty()
                      ? "No method fits this scenario."
                      : "These methods fit: " + String.join(", ", fitting)));
    }
    if (spec.uses(CurvatureWeights.CURVATURE) && !scenario.execution().keepsRounds()) {
      throw scenario
          .location(Key.PROTOCOL)
          .error(
              "the guard of curvature weights needs both ends of a link to see the same values; use"
                  + " the synchronized protocol, or other weights");
    }
    if (primal.isPresent() && scenario.execution().uses(AsyncSpec.Protocol.LEDGER)) {
      throw scenario
          .location(Key.PROTOCOL)
          .error(
              "the ledger protocol is for fenchel alone; run "
                  + name
                  + " under stale or synchronized");
    }
  }

  private Optional<String> againstFenchel() {
    return broken(Algorithm.Need.UNDIRECTED_LINKS);
  }

  private Optional<String> against(Algorithm method) {
    return problem instanceof Allocation
        ? Optional.of("cannot solve an allocation")
        : method.needs().stream().sorted().flatMap(need -> broken(need).stream()).findFirst();
  }

  private Optional<String> broken(Algorithm.Need need) {
    return switch (need) {
      case NO_CONSTRAINTS ->
          Optional.of("cannot handle constraints")
              .filter(any -> !((Consensus) problem).pooled().constraints().isEmpty());
      case SMOOTH_OBJECTIVE ->
          Optional.of("needs a smooth objective, without a hinge or l1")
              .filter(any -> !((Consensus) problem).pooled().isSmooth());
      case UNDIRECTED_LINKS ->
          Optional.of("needs undirected links, but topology.directed is true")
              .filter(any -> scenario.topology().directed());
    };
  }
}
