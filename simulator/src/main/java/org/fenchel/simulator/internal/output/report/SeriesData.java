package org.fenchel.simulator.internal.output.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Resolved;

/** What the page is told of one curve. */
record SeriesData(Series series) {
  /** The numbers of the ranking, as medians, and a remark on its tuning. */
  Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", series.name());
    facts.put("runs", series.runs().size());
    facts.put(
        "statuses",
        series.runs().stream()
            .collect(
                Collectors.groupingBy(
                    run -> run.stored().status(), LinkedHashMap::new, Collectors.counting())));
    Map<String, Object> last = new LinkedHashMap<>();
    Curves.COLUMNS.forEach(column -> last.put(column.header(), median(run -> run.last(column))));
    last.put("step", median(run -> run.stored().number("step")));
    last.put("seconds", median(run -> run.stored().number("seconds", "rounds")));
    facts.put("last", last);
    tuningFailures().ifPresent(remark -> facts.put("remark", remark));
    return facts;
  }

  private Object median(ToDoubleFunction<Run> measure) {
    return exact(Spread.of(series.runs().stream().mapToDouble(measure)).median());
  }

  /** A step is tuned on the first seed alone. */
  private Optional<String> tuningFailures() {
    Run first = series.runs().get(0);
    double step = first.stored().number("step");
    List<String> failed =
        series.runs().stream()
            .skip(1)
            .filter(
                run ->
                    first.isTuned() && !run.stored().label().point().containsKey(Key.SEED.path()))
            .filter(
                run ->
                    run.stored().status().equals("diverged")
                        || (first.stored().status().equals("converged")
                            && run.stored().status().equals("finished")))
            .map(
                run ->
                    "seed "
                        + seed(run)
                        + (run.stored().status().equals("diverged")
                            ? " (diverged)"
                            : " (did not converge)"))
            .toList();
    return failed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the step "
                + Words.number(step)
                + ", tuned on seed "
                + seed(first)
                + ", failed on "
                + String.join(", ", failed));
  }

  private static String seed(Run run) {
    return Resolved.valueIn(run.scenario(), Key.SEED).orElse("");
  }

  /**
   * A single run is one table of its columns. Repetitions have x, median, low and high for each
   * axis and error.
   */
  Map<String, Object> curves(List<Column> axes, List<Column> errors, int points) {
    Map<String, Object> curves = new LinkedHashMap<>();
    if (series.runs().size() == 1) {
      List<double[]> rows = Curves.thinned(series.runs().get(0).curves().rows(), points);
      Stream.concat(axes.stream(), errors.stream())
          .filter(series::has)
          .forEach(
              column ->
                  curves.put(
                      column.header(),
                      rows.stream()
                          .map(row -> row[Curves.place(column)])
                          .map(cell -> axes.contains(column) ? exact(cell) : rounded(cell))
                          .toList()));
      return curves;
    }
    for (Column axis : axes) {
      for (Column error : errors) {
        curves.put(
            axis.header() + " " + error.header(),
            series.curve(axis, error, points).stream()
                .map(
                    point ->
                        List.of(
                            exact(point.x()),
                            rounded(point.y().median()),
                            rounded(point.y().low()),
                            rounded(point.y().high())))
                .toList());
      }
    }
    return curves;
  }

  /**
   * For each accuracy, how many runs reached it, and for each axis the median cost with its band.
   */
  List<Object> costs(List<Column> axes, List<Double> accuracies) {
    return accuracies.stream()
        .<Object>map(
            accuracy ->
                Stream.<Object>concat(
                        Stream.of(series.reaching(accuracy)),
                        axes.stream()
                            .map(
                                axis ->
                                    series
                                        .cost(axis, accuracy)
                                        .map(
                                            cost ->
                                                DoubleStream.of(
                                                        cost.median(), cost.low(), cost.high())
                                                    .limit(series.runs().size() == 1 ? 1 : 3)
                                                    .mapToObj(SeriesData::exact)
                                                    .toList())))
                    .toList())
        .toList();
  }

  private static Object exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? (Object) (long) value
        : (Object) value;
  }

  /** Four digits are more than a chart shows, and keep the page small. JSON has no infinity. */
  private static Object rounded(double value) {
    return Double.isNaN(value)
        ? value
        : new BigDecimal(Math.min(1e308, value), new MathContext(4)).doubleValue();
  }
}
