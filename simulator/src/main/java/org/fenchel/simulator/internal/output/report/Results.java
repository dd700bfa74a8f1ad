package org.fenchel.simulator.internal.output.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.Label;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Resolved;

/** Some runs, gathered into curves. */
public record Results(String title, List<Series> series) {
  /** Each folder holds a run or a study. With several, their names tell their curves apart. */
  public static Results comparing(List<Path> folders, List<Double> accuracies) {
    Map<Path, String> sources = new LinkedHashMap<>();
    boolean namesDiffer =
        folders.stream().map(Results::nameOf).distinct().count() == folders.size();
    folders.forEach(
        folder ->
            runsIn(folder)
                .forEach(
                    run ->
                        sources.put(
                            run,
                            folders.size() == 1
                                ? ""
                                : namesDiffer ? nameOf(folder) : folder.toString())));
    return of(
        folders.stream().map(Results::nameOf).collect(Collectors.joining(", ")),
        read(sources, accuracies));
  }

  public static Results ofFolders(String title, List<Path> runs) {
    Map<Path, String> sources = new LinkedHashMap<>();
    runs.forEach(run -> sources.put(run, ""));
    return of(title, read(sources, List.of()));
  }

  private static List<Run> read(Map<Path, String> sources, List<Double> accuracies) {
    return List.copyOf(sources.entrySet()).parallelStream()
        .map(
            run ->
                Run.read(StoredRun.open(run.getKey()), run.getValue(), sources.size(), accuracies))
        .toList();
  }

  public static Results of(String title, List<Run> runs) {
    // Repetitions differ in their seed alone, and in a step that was tuned for it. Other runs must
    // never be averaged.
    Map<List<Object>, List<Run>> groups =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run ->
                        List.of(
                            label(run),
                            Resolved.without(
                                run.scenario(),
                                run.isTuned()
                                    ? List.of(Key.SEED.path(), Key.STEP.path())
                                    : List.of(Key.SEED.path()))),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<Label, Long> uses =
        groups.values().stream()
            .collect(Collectors.groupingBy(group -> label(group.get(0)), Collectors.counting()));
    return new Results(
        printable(title),
        groups.values().stream()
            .map(
                group -> {
                  Label label = label(group.get(0));
                  String method =
                      uses.getOrDefault(label, 0L) > 1
                          ? nameOf(group.get(0).stored().folder().path())
                          : label.equals(Label.NONE) ? title : label.variant();
                  return new Series(printable(method), label.point(), group);
                })
            .toList());
  }

  private static Label label(Run run) {
    Label own = run.stored().label();
    Map<String, String> point = new LinkedHashMap<>();
    own.point().forEach((key, value) -> point.put(printable(key), printable(value)));
    point.remove(Key.SEED.path());
    return new Label(
        Stream.of(run.source(), own.variant())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(": ")),
        point);
  }

  /** XML has no way to write these. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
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

  /** Those of these columns that some run has. */
  public List<Column> present(List<Column> columns) {
    return columns.stream()
        .filter(column -> series.stream().anyMatch(each -> each.has(column)))
        .toList();
  }

  public Column usualAxis() {
    return !series.isEmpty() && series.stream().allMatch(each -> each.has(Column.TIME))
        ? Column.TIME
        : Column.ROUND;
  }

  /**
   * The accuracies whose cost is known for every run, and that some curve reaches, from coarse to
   * fine.
   */
  List<Double> accuracies() {
    Set<Optional<Double>> targets =
        series.stream()
            .map(each -> Run.target(each.runs().get(0).scenario()))
            .collect(Collectors.toSet());
    Stream<Double> common =
        targets.size() == 1 ? targets.iterator().next().stream() : Stream.empty();
    return Stream.concat(Run.DECADES.stream(), common)
        .distinct()
        .filter(accuracy -> reaching(accuracy) > 0)
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private long reaching(double accuracy) {
    return series.stream().filter(each -> each.cost(Column.ROUND, accuracy).isPresent()).count();
  }

  /** That of the stop rule, or else the finest that half of the curves reach. */
  Optional<Double> usualAccuracy(List<Double> offered) {
    return series.stream()
        .findFirst()
        .flatMap(first -> Run.target(first.runs().get(0).scenario()))
        .filter(offered::contains)
        .or(
            () ->
                offered.stream()
                    .filter(accuracy -> 2 * reaching(accuracy) >= series.size())
                    .min(Comparator.naturalOrder()))
        .or(() -> offered.stream().findFirst());
  }
}
