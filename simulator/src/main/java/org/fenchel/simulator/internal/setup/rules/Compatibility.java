package org.fenchel.simulator.internal.setup.rules;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fenchel.agents.Method;
import org.fenchel.agents.internal.algorithm.fenchel.PaperWeights;
import org.fenchel.agents.internal.algorithm.implicit.ImplicitFenchel;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.diagnostics.UnsuitedMethod;

/** The one ordered list of rules on what goes with what. The first refusal wins. */
public final class Compatibility {
  private static final List<Rule> RULES =
      Stream.of(
              MeasureRules.all(),
              MethodRules.all(),
              AutonomyRules.all(),
              TheoryRules.all(),
              ExecutionRules.all())
          .flatMap(List::stream)
          .sorted(Comparator.comparing(Rule::subject))
          .toList();

  private Compatibility() {}

  private static Stream<Rule> broken(RunFacts run, Subject... subjects) {
    return RULES.stream()
        .filter(rule -> List.of(subjects).contains(rule.subject()) && rule.condition().test(run));
  }

  /** Refuses the run, or warns of it, as the rules on these subjects say. */
  public static void check(RunFacts run, Diagnostics diagnostics, Subject... subjects) {
    broken(run, subjects).forEach(rule -> rule.apply(run, diagnostics));
  }

  /** Why the run cannot have what these subjects stand for. */
  public static Optional<String> obstacle(RunFacts run, Subject... subjects) {
    return broken(run, subjects).findFirst().map(rule -> rule.reason().of(run));
  }

  /** Refuses what was asked for in one place, if there is an obstacle to it. */
  public static void require(RunFacts run, SourceLocation place, String lead, Subject... subjects) {
    Optional<Rule> rule = broken(run, subjects).findFirst();
    if (rule.isPresent()) {
      throw new UnsuitedMethod(
          place, lead + rule.get().reason().of(run), rule.get().advice().of(run));
    }
  }

  static boolean fits(Method method, RunFacts run) {
    return broken(run.with(method), Subject.METHOD).findAny().isEmpty();
  }

  /** The setting that would bring the run to its optimum in far fewer rounds, if there is one. */
  public static Optional<String> fasterSetting(RunFacts run) {
    if (run.method().type().equals(ImplicitFenchel.TYPE)
        || !run.scenario().execution().isExact()
        || run.isNoisy()) {
      return Optional.empty();
    }
    if (fits(ImplicitFenchel.METHOD, run)) {
      boolean otherProtocol = run.isAsync(async -> !async.protocol().suits(ImplicitFenchel.METHOD));
      return Optional.of(
          "algorithm.type = "
              + ImplicitFenchel.TYPE
              + (otherProtocol ? " and execution.protocol = native" : ""));
    }
    return run.algorithm().uses(PaperWeights.METROPOLIS)
            && run.keepsRounds()
            && run.suitsCurvature()
        ? Optional.of("algorithm.weights = curvature")
        : Optional.empty();
  }
}
