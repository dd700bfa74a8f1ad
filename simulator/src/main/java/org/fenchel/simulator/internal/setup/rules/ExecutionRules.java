package org.fenchel.simulator.internal.setup.rules;

import static org.fenchel.simulator.internal.setup.rules.Subject.ABSENCE;
import static org.fenchel.simulator.internal.setup.rules.Subject.CHANGES;
import static org.fenchel.simulator.internal.setup.rules.Subject.CRASH;
import static org.fenchel.simulator.internal.setup.rules.Subject.DEAD_LINK;
import static org.fenchel.simulator.internal.setup.rules.Subject.EXPORT;
import static org.fenchel.simulator.internal.setup.rules.Subject.NETWORK;
import static org.fenchel.simulator.internal.setup.rules.Subject.WORKERS;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fenchel.agents.internal.problem.Feature;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.TopologySpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** What faults, changing data, workers and an export do not go with. */
final class ExecutionRules {
  private static final String WAITS = "accuracy rules wait for the last change, and ";

  private ExecutionRules() {}

  static List<Rule> all() {
    return Stream.of(
            changes(), faults(), attacks(), places().map(rule -> rule.to(Rule.Effect.REFUSE)))
        .flatMap(rules -> rules)
        .toList();
  }

  private static Stream<Rule> changes() {
    Predicate<RunFacts> endsFirst =
        run ->
            run.scenario().monitor().awaitsAccuracy()
                && run.course().lastChange() > run.scenario().lastRound();
    return Stream.of(
        Rule.of(
                CHANGES,
                endsFirst.and(
                    run -> !isDefault(run, Key.DRIFT_EVERY) && isDefault(run, Key.DRIFT_UNTIL)),
                WAITS
                    + "this drift never ends. Set problem.data.drift.until, or stop on stop.rounds"
                    + " or stop.time alone.")
            .at(Key.DRIFT_EVERY)
            .to(Rule.Effect.REFUSE),
        Rule.of(
                CHANGES,
                endsFirst,
                run ->
                    WAITS
                        + "the run ends before that, in round "
                        + Words.whole(run.course().lastChange()))
            .to(Rule.Effect.WARN));
  }

  private static boolean isDefault(RunFacts run, Key key) {
    return run.scenario().resolved().isDefault(key);
  }

  private static Stream<Rule> attacks() {
    return Stream.of(
        attack(
                run -> !run.hasCommonX(),
                run -> "the others of " + run.problemName() + " have no optimum of their own")
            .to(Rule.Effect.REFUSE),
        attack(
                run -> !run.hasKnownMessages(),
                run ->
                    run.method().type() + " does not say which numbers of its messages are vectors")
            .advising(run -> "; give it a messages() layout"),
        attack(
                run -> run.isAsync(async -> !async.protocol().stepsOnMessages()),
                run ->
                    run.underProtocol()
                        + " an agent adopts totals, and has no values of its neighbours to weigh")
            .advising(run -> "; use synchronized, bounded or stale"),
        attack(
            run -> run.algorithm().discovers() || run.scenario().monitor().agentsDecide(),
            run -> "agents that find constants or decide when to stop must trust each other"));
  }

  private static Rule attack(Predicate<RunFacts> condition, Rule.Text reason) {
    return Rule.of(Subject.NETWORK, condition.and(RunFacts::isAttacked), reason)
        .at(Key.FAULTS)
        .after(run -> "no agent can be Byzantine, because ");
  }

  private static Stream<Rule> faults() {
    Predicate<RunFacts> waits = run -> run.isAsync(AsyncSpec::keepsRounds);
    return Stream.of(
        Rule.of(
                NETWORK,
                run ->
                    run.isAsync(
                        async -> async.keepsRounds() && async.network().common().loss() == 1),
                run -> run.underProtocol() + " no round could ever finish")
            .at(Key.LOSS)
            .advising(run -> "; lower the loss, or use another protocol"),
        Rule.of(
            ABSENCE,
            waits,
            run -> run.underProtocol() + " the others would wait for ever; use another protocol"),
        Rule.of(
            ABSENCE,
            RunFacts::isProgram,
            "in a program, its variables would have no owner while it is absent"),
        Rule.of(
            ABSENCE,
            RunFacts::isAllocation,
            "in an allocation, its share of the total would vanish while it is absent"),
        Rule.of(
            ABSENCE,
            run -> run.protocol().exact() && !isDefault(run, Key.START),
            "with algorithm.start, the others' first w would no longer sum to 0"),
        Rule.of(
                CRASH,
                waits,
                run -> run.underProtocol() + " it would lose its round, and nobody could repeat it")
            .advising(run -> "; use another protocol, or a pause"),
        Rule.of(
                DEAD_LINK,
                waits,
                run -> run.underProtocol() + " no round with this link could ever finish")
            .advising(run -> "; lower its loss, or use another protocol"));
  }

  private static Stream<Rule> places() {
    return Stream.of(
        Rule.of(
            EXPORT,
            run -> run.isProgram() || run.has(Feature.KINKED_COST),
            "an export has no table for a program or for piecewise linear costs; their own file"
                + " holds them whole"),
        Rule.of(
                WORKERS,
                run -> run.isAsync(async -> !async.wallClock()),
                "virtual time runs on one machine; set execution.clock = wall, or leave out"
                    + " --workers")
            .at(Key.CLOCK),
        Rule.of(
                WORKERS,
                run ->
                    run.isAsync(any -> true)
                        && run.scenario().topology().origin() instanceof TopologySpec.Own,
                "in async mode, a plug-in's schedule cannot be sent to workers")
            .at(Key.SCHEDULE_TYPE),
        Rule.of(
            WORKERS,
            run -> run.roster().size() < run.workers(),
            run ->
                "--workers "
                    + run.workers()
                    + ": the run has only "
                    + Words.count(run.roster().size(), "agent")),
        Rule.of(
            WORKERS,
            run -> run.has(Feature.SUPPLIED_LOSS) || run.has(Feature.SUPPLIED_CONSTRAINT),
            "a plug-in's objective or constraint cannot be sent to workers; leave out --workers"),
        Rule.of(
                EXPORT,
                run -> run.scenario().topology().mixing() == TopologySpec.Mixing.FILE,
                "links.txt holds no weights, so these cannot be exported")
            .at(Key.MIXING),
        Rule.of(
                EXPORT,
                run -> run.has(Feature.SUPPLIED_LOSS),
                "a plug-in's objective cannot be exported")
            .at(Key.PROBLEM_TYPE));
  }
}
