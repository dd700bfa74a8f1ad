package org.fenchel.simulator.internal.setup.rules;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fenchel.agents.Method;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** What a run cannot have without a reference optimum. */
final class MeasureRules {
  private MeasureRules() {}

  static List<Rule> all() {
    return Stream.concat(
            Stream.of(
                    withoutReference(
                            Key.PRIMAL_ERROR, run -> monitor(run).primalError().isPresent())
                        .advising(
                            run ->
                                "; stop on stop.certified-error or stop.consensus-error instead"),
                    withoutReference(
                        Key.GUARANTEED_ERROR, run -> monitor(run).guaranteedError().isPresent()),
                    withoutReference(Key.THEOREM_BOUND, run -> monitor(run).theoremBound()),
                    Rule.of(
                            Subject.MEASURES,
                            run -> !monitor(run).hasReference() && isTuned(run),
                            "tuning ranks its trials by their distance from the optimum, and so"
                                + " needs one")
                        .at(Key.REFERENCE),
                    Rule.of(
                            Subject.MEASURES,
                            run -> !monitor(run).hasReference() && run.isProgram(),
                            "a program is always solved first, which also shows that it has an"
                                + " optimum")
                        .at(Key.REFERENCE))
                .map(rule -> rule.to(Rule.Effect.REFUSE)),
            Stream.of(
                Rule.of(
                        Subject.MEASURES,
                        run ->
                            monitor(run).consensusError().isPresent()
                                && (!run.is(Method.Trait.DUAL) || run.isProgram()),
                        run ->
                            "this rule needs the column dual_residual, which "
                                + (run.isProgram()
                                    ? "a program lacks"
                                    : "only the fenchel methods have"))
                    .at(Key.CONSENSUS_ERROR)))
        .toList();
  }

  private static Rule withoutReference(Key key, Predicate<RunFacts> wanted) {
    return Rule.of(
            Subject.MEASURES,
            wanted.and(run -> !monitor(run).hasReference()),
            "this needs the reference optimum, and monitor.reference is none")
        .at(key);
  }

  private static MonitorSpec monitor(RunFacts run) {
    return run.scenario().monitor();
  }

  private static boolean isTuned(RunFacts run) {
    return !run.algorithm().tuned().isEmpty();
  }
}
