package org.fenchel.simulator.internal.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.output.Json;
import org.fenchel.simulator.internal.output.RunFolder;

/** One page that needs no network: the runs' data, the chart library and the code that draws. */
public final class Report {
  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS =
      List.of("statistics.js", "charts.js", "network.js", "page.js");

  /** Stretches of rounds that all curves together may have, and that one may. */
  private static final int ALL_STRETCHES = 12_000;

  private static final int MOST_STRETCHES = 500;
  private static final int FEWEST_STRETCHES = 20;

  private final String data;

  private Report(String data) {
    this.data = data;
  }

  /** Each folder holds a run or a study. With several, their names tell their curves apart. */
  public static Report comparing(List<Path> folders) {
    Map<Path, String> prefixes = new LinkedHashMap<>();
    boolean namesDiffer = folders.stream().map(Report::nameOf).distinct().count() == folders.size();
    folders.forEach(
        folder ->
            runsIn(folder)
                .forEach(
                    run ->
                        prefixes.put(
                            run,
                            folders.size() == 1
                                ? ""
                                : namesDiffer ? nameOf(folder) : folder.toString())));
    return build(
        folders.stream().map(Report::nameOf).collect(Collectors.joining(", ")),
        List.copyOf(prefixes.keySet()),
        run -> prefixes.getOrDefault(run, ""));
  }

  public static Report of(String title, List<Path> runs) {
    return build(title, runs, run -> "");
  }

  private static String nameOf(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  private static List<Path> runsIn(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new BadInput(folder + " is a file; give the folder of a run or a study");
    }
    Predicate<Path> isRun = path -> Files.isRegularFile(path.resolve(RunFolder.SUMMARY));
    try (Stream<Path> inside = isRun.test(folder) ? Stream.of(folder) : Files.list(folder)) {
      List<Path> runs = inside.filter(isRun).sorted().toList();
      if (runs.isEmpty()) {
        throw new BadInput(
            folder
                + " holds no finished run: neither it nor a folder in it has a "
                + RunFolder.SUMMARY);
      }
      return runs;
    } catch (IOException failure) {
      throw new BadInput("cannot read the folder " + folder + ": " + Words.cause(failure));
    }
  }

  private static Report build(String title, List<Path> folders, Function<Path, String> prefix) {
    int stretches =
        Math.max(FEWEST_STRETCHES, Math.min(MOST_STRETCHES, ALL_STRETCHES / folders.size()));
    // Repetitions differ in their seed alone. Other runs must never be averaged.
    Map<List<String>, List<StoredRun>> groups = new LinkedHashMap<>();
    for (Path folder : folders) {
      StoredRun run = StoredRun.open(folder);
      groups
          .computeIfAbsent(
              List.of(
                  prefix.apply(folder),
                  run.label().describe(),
                  run.scenario().replaceFirst("(?m)^seed = .*", "")),
              key -> new ArrayList<>())
          .add(run);
    }
    List<Map<String, Object>> series = new ArrayList<>();
    groups.forEach(
        (key, runs) -> {
          StoredRun first = runs.get(0);
          String name =
              Stream.of(key.get(0), key.get(1))
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining(": "));
          series.add(
              new TreeMap<>(
                  Map.of(
                      "name",
                      !name.isEmpty()
                          ? name
                          : groups.size() == 1 ? title : nameOf(first.folder().path()),
                      "variant",
                      key.get(0) + first.label().variant(),
                      "point",
                      first.label().point().toString(),
                      "scenario",
                      first.scenario(),
                      "network",
                      first.network(),
                      "runs",
                      runs.stream().map(run -> run.history(stretches)).toList())));
        });
    // Escaping < keeps any text from closing the script element.
    return new Report(
        Json.compact(
                new TreeMap<>(
                    Map.of(
                        "title",
                        title,
                        "series",
                        series,
                        "axes",
                        Curves.titles(Curves.AXES),
                        "metrics",
                        Curves.titles(Curves.ERRORS))))
            .replace("<", "\\u003c"));
  }

  public void writeTo(Writer out) throws IOException {
    String page = resource("page.html");
    out.write(
        page.substring(0, page.indexOf("</body>"))
            .replace("<style></style>", "<style>" + resource("page.css") + "</style>"));
    out.write(
        "<script type=\"application/json\" id=\"data\">"
            + data
            + "</script>\n<script>"
            + resource(CHART_LIBRARY)
            + "</script>\n");
    for (String script : SCRIPTS) {
      out.write("<script>" + resource(script) + "</script>\n");
    }
    out.write("</body>\n</html>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
