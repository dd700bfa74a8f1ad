package org.fenchel.simulator.internal.cli.console;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.report.Cost;
import org.fenchel.simulator.internal.output.report.Ranking;
import org.fenchel.simulator.internal.output.report.Ranking.Entry;
import org.fenchel.simulator.internal.output.report.Results;
import org.fenchel.simulator.internal.output.report.StoredRun;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.study.FinishedRun;
import org.fenchel.simulator.internal.study.PlannedRun;

/** The report's {@link Ranking}, as the table that ends a comparison. */
public final class RankingTable {
  private RankingTable() {}

  /** Whether the runs are variants, without a sweep but of seeds, that all seek one accuracy. */
  public static boolean suits(List<FinishedRun> runs) {
    List<PlannedRun> plans = runs.stream().map(FinishedRun::plan).toList();
    return plans.stream()
            .allMatch(
                plan ->
                    plan.label().point().keySet().stream().allMatch(Key.SEED.path()::equals)
                        && plan.scenario().monitor().awaitsAccuracy())
        && plans.stream().map(plan -> plan.label().variant()).distinct().count() > 1
        && plans.stream()
                .map(plan -> plan.scenario().monitor())
                .map(
                    rules ->
                        List.of(
                            rules.primalError(), rules.certifiedError(), rules.consensusError()))
                .distinct()
                .count()
            == 1;
  }

  public static String of(List<FinishedRun> runs) {
    List<Path> folders =
        runs.stream()
            .map(run -> run.folder().path())
            .filter(folder -> StoredRun.ifWhole(folder).isPresent())
            .toList();
    if (folders.isEmpty()) {
      return "";
    }
    Results results = Results.ofFolders("", folders);
    Ranking ranking = Ranking.of(results);
    Map<String, Function<Entry, String>> columns =
        columns(ranking, results.distinctCosts(), results.mainError());
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    for (Entry entry : ranking.entries()) {
      rows.add(columns.values().stream().map(column -> column.apply(entry)).toList());
    }
    return TextTable.of(rows)
        + "Costs are up to the accuracy, with the place in brackets; a dash means never, or none."
        + System.lineSeparator();
  }

  private static Map<String, Function<Entry, String>> columns(
      Ranking ranking, List<Cost> costs, Column error) {
    Map<String, Function<Entry, String>> columns = new LinkedHashMap<>();
    DoubleFunction<String> brief = value -> Words.number(value, 3);
    columns.put("method", entry -> entry.series().name());
    columns.put(
        "step",
        entry -> Double.isNaN(entry.step()) ? entry.stepSetting() : brief.apply(entry.step()));
    columns.put("status", entry -> entry.series().status());
    if (ranking.by() == Cost.TIME) {
      columns.put("simulated seconds", placed(ranking, entry -> entry.cost(Cost.TIME), brief));
    }
    if (costs.contains(Cost.EXCHANGES)) {
      // Rounds that are not alike earn no place.
      columns.put("rounds", entry -> entry.reached() ? count(entry.cost(Cost.ROUND)) : "-");
    }
    Cost counted = costs.contains(Cost.EXCHANGES) ? Cost.EXCHANGES : Cost.ROUND;
    columns.put(
        counted.title(), placed(ranking, entry -> entry.cost(counted), RankingTable::count));
    columns.put("bits", placed(ranking, entry -> entry.cost(Cost.BITS), brief));
    for (Cost work : List.of(Cost.GRADIENTS, Cost.SOLVES)) {
      if (costs.contains(work)) {
        columns.put(
            work.header(),
            placed(
                ranking, entry -> entry.series().has(work) ? entry.cost(work) : Double.NaN, brief));
      }
    }
    columns.put("seconds", placed(ranking, Entry::seconds, seconds -> Words.number(seconds, 2)));
    columns.put(
        error == Column.PRIMAL_ERROR ? "error" : "consensus error",
        entry -> Words.number(entry.last(error), 2));
    if (ranking.entries().stream().anyMatch(entry -> !entry.parameters().isEmpty())) {
      columns.put("parameters", Entry::parameters);
    }
    return columns;
  }

  private static Function<Entry, String> placed(
      Ranking ranking, ToDoubleFunction<Entry> cost, DoubleFunction<String> format) {
    return entry ->
        entry.reached() && Double.isFinite(cost.applyAsDouble(entry))
            ? format.apply(cost.applyAsDouble(entry)) + " (" + ranking.place(entry, cost) + ")"
            : "-";
  }

  /** The median of an even number of counts may end in a half. */
  private static String count(double median) {
    return Words.whole((long) median) + (median == Math.rint(median) ? "" : ".5");
  }
}
