package org.fenchel.simulator.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.Trend;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.NetworkSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** What the status leaves unsaid about how a run went, for the terminal and summary.json alike. */
public record Remarks(Scenario scenario, Outcome outcome, Optional<String> fasterSetting) {
  /** The error, relative to the size of the answer, above which a run has not arrived. */
  private static final double FAR = 1e-3;

  /** The accuracy for which rounds are estimated when the scenario names none. */
  private static final double USUAL_GOAL = 1e-6;

  List<String> all() {
    return Stream.of(shortfall(), drifted(), rising(), overtaken(), far())
        .flatMap(Optional::stream)
        .toList();
  }

  public static boolean fellShort(Scenario scenario, StopReason stopReason, int rounds) {
    return stopReason.status() == Status.FINISHED
        && rounds == scenario.monitor().rounds()
        && scenario.monitor().hasRuleBesidesRounds();
  }

  public Optional<String> shortfall() {
    return fellShort(scenario, outcome.stopReason(), outcome.rounds())
        ? Optional.of(
            "stop.rounds = "
                + outcome.rounds()
                + " was reached before "
                + outcome
                    .reached()
                    .map(
                        row ->
                            "the end of stop.hold, which began in round "
                                + Words.whole(row.round()))
                    .orElse("any other stop rule was met"))
        : Optional.empty();
  }

  public Optional<String> drifted() {
    return outcome
        .last()
        .filter(
            last ->
                !scenario.execution().isExact()
                    && outcome.status() != Status.DIVERGED
                    && last.agreeOnWrongPoint())
        .map(
            last ->
                "The agents agree on the wrong point: stale values made "
                    + (last.state().layout().dual()
                        ? "the sum of the w_i drift by "
                            + Words.number(last.row().value(Column.DUAL_RESIDUAL), 3)
                        : "the method's invariant drift")
                    + ". The other protocols do not drift.");
  }

  public Optional<String> rising() {
    return outcome
        .risingFrom()
        .map(
            lowest ->
                "The error was rising, from "
                    + error(lowest)
                    + " in round "
                    + Words.whole(lowest.round())
                    + " to "
                    + error(outcome.last().orElseThrow().row())
                    + (hasOtherCause()
                        ? ". If no fault, drift or change of the data explains that, try"
                        : ". Try")
                    + " a smaller algorithm.step.");
  }

  /** The trend in words. */
  public Optional<String> trend() {
    return outcome
        .trend()
        .filter(any -> outcome.rounds() > 0)
        .map(
            trend ->
                Words.name(trend.kind())
                    + switch (trend.kind()) {
                      case FALLING ->
                          ", by a factor of 10 in "
                              + rounds(trend.roundsFor(0.1))
                              + " rounds"
                              + remaining(trend);
                      case RISING ->
                          trend.rate() > 1
                              ? ", by a factor of 10 in " + rounds(trend.roundsFor(10)) + " rounds"
                              : "";
                      case STALLED, OSCILLATING -> ", so more rounds would not help at this rate";
                    });
  }

  private String remaining(Trend trend) {
    double goal = scenario.monitor().primalError().orElse(USUAL_GOAL);
    double error = outcome.last().orElseThrow().row().value(Column.PRIMAL_ERROR);
    return error <= goal || outcome.status() == Status.CONVERGED
        ? ""
        : "; at that rate, "
            + rounds(trend.roundsFor(goal / error))
            + " more reach "
            + Words.number(goal);
  }

  private static String rounds(double estimate) {
    return estimate < 1
        ? Words.number(estimate, 2)
        : Words.whole(new BigDecimal(Math.min(estimate, 1e18), new MathContext(2)).longValue());
  }

  /** Readers take the mean latency for the delay that the method had to bear. */
  public Optional<String> overtaken() {
    Optional<NetworkSpec> network =
        scenario
            .execution()
            .async()
            .map(AsyncSpec::network)
            .filter(links -> !links.inOrder() && links.links().isEmpty());
    double latency = network.map(links -> links.common().latency().mean() / 1e9).orElse(0.0);
    double age =
        outcome
            .last()
            .flatMap(last -> last.state().async())
            .map(async -> async.allAges().mean().orElse(Double.NaN))
            .orElse(Double.NaN);
    return age < latency / 3
        ? Optional.of(
            "The values that were used had a mean age of "
                + Words.number(age, 2)
                + " s, far below the mean latency of "
                + Words.number(latency)
                + " s, since the luckiest messages overtook the rest. network.order = fifo keeps"
                + " them in order.")
        : Optional.empty();
  }

  private boolean hasOtherCause() {
    return !scenario.execution().isExact()
        || !scenario.execution().faults().isEmpty()
        || Stream.of(Key.DEMAND, Key.DRIFT_EVERY, Key.ARRIVAL, Key.LIFETIME)
            .anyMatch(key -> !scenario.resolved().isDefault(key));
  }

  /** Another method is no advice for a step that is too large. */
  public Optional<String> far() {
    boolean far =
        scenario.execution().attack().isEmpty()
            && outcome.status() == Status.FINISHED
            && outcome.rounds() > 0
            && (outcome.risingFrom().isEmpty() || hasOtherCause())
            && outcome
                .last()
                .filter(
                    last ->
                        last.row().value(Column.PRIMAL_ERROR) > FAR * last.metrics().scale() + 1e-9)
                .isPresent();
    return fasterSetting
        .filter(any -> far)
        .map(
            setting ->
                "This is still far from the optimum. Setting "
                    + setting
                    + " usually needs far fewer rounds.");
  }

  private static String error(Row row) {
    return Words.number(row.value(Column.PRIMAL_ERROR), 3);
  }
}
