package org.fenchel.simulator.internal.output.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.Json;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;

/**
 * The curves in order of what it cost them to meet their accuracy rule. Those that did not meet it,
 * or have none, follow by their last error.
 *
 * @param by the cost that decides
 */
public record Ranking(Cost by, List<Entry> entries) {
  /** Every figure is a median, in which a repetition that never got there has infinite costs. */
  public record Entry(Series series) {
    public boolean reached() {
      return series.first().hasGoal() && Double.isFinite(cost(Cost.ROUND));
    }

    /** Up to the goal, or without one, of the whole run. */
    public double cost(Cost cost) {
      return series.spread(run -> run.spent(cost)).median();
    }

    public double seconds() {
      return series.spread(ChartedRun::seconds).median();
    }

    public double last(Column error) {
      return series.spread(run -> run.last(error)).median();
    }

    /** NaN if each agent has its own, or the run has not ended. */
    public double step() {
      return series.spread(run -> run.stored().number("step")).median();
    }

    /** The value of algorithm.step. */
    public String stepSetting() {
      return ResolvedKeys.valueIn(series.first().scenario(), Key.STEP).orElse("");
    }

    /** The method's other numbers, such as {@code mixing = 0.5}, with those that were tuned. */
    public String parameters() {
      StoredRun run = series.first().stored();
      return Json.texts(run.summary().get("parameters")).keySet().stream()
          .sorted()
          .map(name -> name + " = " + Words.number(median(name), 3))
          .collect(Collectors.joining(", "));
    }

    private double median(String parameter) {
      return series.spread(run -> run.stored().number("parameters", parameter)).median();
    }
  }

  public static Ranking of(Results results) {
    Column error = results.mainError();
    Cost by = results.fairCost();
    Comparator<Entry> order =
        Comparator.comparing((Entry entry) -> !entry.reached())
            .thenComparingDouble(entry -> entry.reached() ? entry.cost(by) : entry.last(error));
    return new Ranking(by, results.series().stream().map(Entry::new).sorted(order).toList());
  }

  /** Its place in one cost among the entries that met their rule, from 1. */
  public long place(Entry entry, ToDoubleFunction<Entry> cost) {
    double own = cost.applyAsDouble(entry);
    return 1
        + entries.stream()
            .filter(other -> other.reached() && cost.applyAsDouble(other) < own)
            .count();
  }
}
