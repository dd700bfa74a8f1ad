package org.fenchel.simulator.internal.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.study.Finished;
import org.fenchel.simulator.internal.study.PlannedRun;

/** The table that ends a comparison. Figures are medians over repetitions. */
final class Ranking {
  /** One variant at one point of the sweep. */
  private record Entry(List<Finished> runs) {
    boolean converged() {
      return 2 * runs.stream().filter(run -> run.stopReason().status() == Status.CONVERGED).count()
          > runs.size();
    }

    double median(ToDoubleFunction<Finished> measure) {
      double[] sorted = runs.stream().mapToDouble(measure).sorted().toArray();
      return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    String status() {
      Map<Status, Long> counts =
          runs.stream()
              .collect(
                  Collectors.groupingBy(
                      run -> run.stopReason().status(), TreeMap::new, Collectors.counting()));
      return counts.entrySet().stream()
          .map(
              count -> (runs.size() > 1 ? count.getValue() + " " : "") + Words.name(count.getKey()))
          .collect(Collectors.joining(", "));
    }
  }

  private record Cost(
      String title, ToDoubleFunction<Finished> measure, DoubleFunction<String> format) {}

  private Ranking() {}

  /** Whether the runs are variants, without a sweep, that all seek one accuracy. */
  static boolean suits(List<Finished> runs) {
    List<PlannedRun> plans = runs.stream().map(Finished::plan).toList();
    return plans.stream()
            .allMatch(
                plan ->
                    plan.label().point().isEmpty() && plan.scenario().monitor().awaitsAccuracy())
        && plans.stream().map(PlannedRun::label).distinct().count() > 1
        && plans.stream()
                .map(plan -> plan.scenario().monitor())
                .map(rules -> List.of(rules.primalError(), rules.certifiedError()))
                .distinct()
                .count()
            == 1;
  }

  static String of(List<Finished> runs) {
    List<Cost> costs = new ArrayList<>();
    if (runs.stream().allMatch(run -> run.plan().scenario().execution().async().isPresent())) {
      costs.add(new Cost("simulated seconds", last(Column.TIME), time -> Words.number(time, 3)));
    }
    costs.add(new Cost("rounds", Finished::rounds, rounds -> Words.whole(Math.round(rounds))));
    costs.add(new Cost("bits", last(Column.BITS), bits -> Words.number(bits, 3)));
    costs.add(new Cost("seconds", Finished::seconds, seconds -> Words.number(seconds, 2)));
    List<Entry> entries =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run -> run.plan().label(), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Entry::new)
            .sorted(
                Comparator.comparing((Entry entry) -> !entry.converged())
                    .thenComparingDouble(
                        entry ->
                            entry.median(
                                entry.converged()
                                    ? costs.get(0).measure
                                    : last(Column.PRIMAL_ERROR))))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.of(
                Stream.of("method", "step", "status"),
                costs.stream().map(Cost::title),
                Stream.of("error"))
            .flatMap(Function.identity())
            .toList());
    for (Entry entry : entries) {
      PlannedRun first = entry.runs.get(0).plan();
      rows.add(
          Stream.of(
                  Stream.of(first.label().describe(), first.step(), entry.status()),
                  costs.stream().map(cost -> cell(entry, cost, entries)),
                  Stream.of(Words.number(entry.median(last(Column.PRIMAL_ERROR)), 2)))
              .flatMap(Function.identity())
              .toList());
    }
    return TextTable.of(rows)
        + "In brackets: the place among those that converged."
        + System.lineSeparator();
  }

  private static String cell(Entry entry, Cost cost, List<Entry> all) {
    double own = entry.median(cost.measure);
    long better =
        all.stream().filter(other -> other.converged() && other.median(cost.measure) < own).count();
    return cost.format.apply(own) + (entry.converged() ? " (" + (better + 1) + ")" : "");
  }

  private static ToDoubleFunction<Finished> last(Column column) {
    return run -> run.row().map(row -> row.value(column)).orElse(Double.NaN);
  }
}
