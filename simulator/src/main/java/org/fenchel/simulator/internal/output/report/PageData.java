package org.fenchel.simulator.internal.output.report;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.Json;

/** All that the page draws, as JSON. Its size hardly grows with the number of runs. */
public final class PageData {
  /** The points that all curves together may have, and that one may. */
  private static final int ALL_POINTS = 40_000;

  private static final int MOST_POINTS = 1500;
  private static final int MOST_MEDIANS = 300;
  private static final int FEWEST_POINTS = 12;

  /**
   * Repetitions have a median and a band for each axis, which take about this many times the room.
   */
  private static final int MEDIAN_ROOM = 12;

  /** The characters that the pictures of single agents may take. */
  private static final int AGENT_BUDGET = 2_500_000;

  private final Results results;
  private final List<Column> axes;
  private final List<Column> errors;
  private final List<Double> accuracies;
  private final IdentityHashMap<Series, Integer> places = new IdentityHashMap<>();

  /** Scenarios share most of their lines, so each is sent once. */
  private final Map<String, Integer> scenarioLines = new LinkedHashMap<>();

  private int agentsLeft = AGENT_BUDGET;

  private PageData(Results results) {
    this.results = results;
    axes = results.present(Column.axes());
    errors = results.present(Column.errors());
    accuracies = results.accuracies();
    results.series().forEach(series -> places.put(series, places.size()));
  }

  /** A {@code live} page asks again for as long as this says so. */
  public static String of(Results results, int plannedRuns, boolean live) {
    Map<String, Object> data = new PageData(results).fields();
    data.put("planned", plannedRuns);
    data.put("live", live);
    // Escaping < keeps any text from closing the script element.
    return Json.compact(data).replace("<", "\\u003c");
  }

  private Map<String, Object> fields() {
    List<Layout> layouts = Layout.all(results.series());
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("title", results.title());
    data.put("axes", titles(axes));
    data.put("errors", titles(errors));
    data.put("accuracies", accuracies);
    data.put(
        "usual",
        new TreeMap<>(
            Map.of(
                "axis",
                results.usualAxis().header(),
                "panels",
                Layout.usual(layouts).key(),
                "accuracy",
                results.usualAccuracy(accuracies))));
    data.put("series", results.series().stream().map(this::series).toList());
    data.put("layouts", layouts.stream().map(this::layout).toList());
    data.put("scenarioLines", List.copyOf(scenarioLines.keySet()));
    return data;
  }

  private static Map<String, String> titles(List<Column> columns) {
    Map<String, String> titles = new LinkedHashMap<>();
    columns.forEach(column -> titles.put(column.header(), column.title()));
    return titles;
  }

  private Map<String, Object> series(Series series) {
    SeriesData source = new SeriesData(series);
    Run first = series.runs().get(0);
    int share = ALL_POINTS / results.series().size();
    int points =
        series.runs().size() == 1
            ? Math.min(MOST_POINTS, share)
            : Math.min(MOST_MEDIANS, share / MEDIAN_ROOM);
    Map<String, Object> data = source.facts();
    data.put("curves", source.curves(axes, errors, Math.max(FEWEST_POINTS, points)));
    data.put("costs", source.costs(axes, accuracies));
    data.put(
        "scenario",
        first
            .scenario()
            .lines()
            .map(line -> scenarioLines.computeIfAbsent(line, any -> scenarioLines.size()))
            .toList());
    if (results.series().size() == 1) {
      List.of("reason", "agents", "dimension")
          .forEach(
              field -> data.put(field, Optional.ofNullable(first.stored().summary().get(field))));
    }
    if (agentsLeft > 0) {
      Map<String, Object> agents = AgentData.of(first);
      agentsLeft -= Json.compact(agents).length();
      data.put("detail", agents);
    }
    return data;
  }

  private Map<String, Object> layout(Layout layout) {
    return new TreeMap<>(
        Map.of(
            "key", layout.key(),
            "axis", layout.numericAxis(),
            "lines",
                layout.lines().stream()
                    .map(
                        line ->
                            List.of(
                                line.name(),
                                line.style().colour(),
                                line.style().dash(),
                                line.style().marker()))
                    .toList(),
            "panels", layout.panels().stream().map(this::panel).toList()));
  }

  private Map<String, Object> panel(Layout.Panel panel) {
    Map<String, Object> marks = new LinkedHashMap<>();
    axes.forEach(
        axis ->
            marks.put(
                axis.header(),
                panel.marks(axis).stream()
                    .map(mark -> List.of(mark.name(), mark.from(), mark.until()))
                    .toList()));
    return new TreeMap<>(
        Map.of(
            "title", panel.title(),
            "value", panel.number().map(SweptNumber::value),
            "members",
                panel.members().entrySet().stream()
                    .map(
                        member ->
                            List.of(member.getKey(), places.getOrDefault(member.getValue(), 0)))
                    .toList(),
            "marks", marks));
  }
}
