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
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;

/** Some runs, gathered into curves. */
public record Results(String title, List<Series> series, Notes notes) {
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

  private static List<ChartedRun> read(Map<Path, String> sources, List<Double> accuracies) {
    return List.copyOf(sources.entrySet()).parallelStream()
        .map(
            run ->
                ChartedRun.read(
                    StoredRun.open(run.getKey()), run.getValue(), sources.size(), accuracies))
        .toList();
  }

  public static Results of(String title, List<ChartedRun> runs) {
    Studies studies = new Studies();
    Map<List<Object>, List<ChartedRun>> groups =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run ->
                        List.of(
                            label(run),
                            studies.of(run).map(Path::toString).orElseGet(() -> settings(run))),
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
            .toList(),
        studies.notes(runs));
  }

  /**
   * In a study, runs with one label are repetitions, whatever follows from their seeds. Other runs
   * are averaged only if they agree in these settings: all but the seed and a step tuned for it.
   */
  private static String settings(ChartedRun run) {
    return ResolvedKeys.without(
        run.scenario(),
        run.isTuned() ? List.of(Key.SEED.path(), Key.STEP.path()) : List.of(Key.SEED.path()));
  }

  /** The same curves, with the schedule's window called B, as in the paper. */
  public Results withSymbols() {
    return new Results(title, series.stream().map(Results::withSymbols).toList(), notes);
  }

  private static Series withSymbols(Series series) {
    Map<String, String> point = new LinkedHashMap<>();
    series.point().forEach((key, value) -> point.put(symbol(key), value));
    return new Series(series.method(), point, series.runs());
  }

  public static String symbol(String key) {
    return key.equals(Key.WINDOW.path()) ? "B" : key;
  }

  private static Label label(ChartedRun run) {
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

  /** The figure that a search for thresholds has left above all these runs, as SVG. */
  public Optional<String> thresholds() {
    Studies studies = new Studies();
    List<Optional<Path>> above =
        series.stream().map(each -> studies.of(each.first())).distinct().toList();
    return (above.size() == 1 && series.size() > 1 ? above.get(0) : Optional.<Path>empty())
        .map(study -> study.resolve(RunFolder.THRESHOLDS_FIGURE))
        .filter(Files::isRegularFile)
        .map(file -> StoredRun.reading(file, Files::readString));
  }

  /** Those that some run has. */
  public List<Column> errors() {
    return Column.errors().stream()
        .filter(error -> series.stream().anyMatch(each -> each.has(error)))
        .toList();
  }

  /** Those that some run has. */
  public List<Cost> costs() {
    return Stream.of(Cost.values())
        .filter(cost -> series.stream().anyMatch(each -> each.has(cost)))
        .toList();
  }

  /** The same without the exchanges, where these are just the rounds. */
  public List<Cost> distinctCosts() {
    return costs().stream().filter(cost -> cost != Cost.EXCHANGES || roundsDiffer()).toList();
  }

  private boolean roundsDiffer() {
    return series.stream().anyMatch(each -> each.exchangesPerRound() > 1);
  }

  public Cost usualAxis() {
    return !series.isEmpty() && series.stream().allMatch(each -> each.has(Cost.TIME))
        ? Cost.TIME
        : Cost.ROUND;
  }

  /** The usual axis, unless that is rounds and some rounds have more exchanges than others. */
  Cost fairCost() {
    boolean unequal = series.stream().map(Series::exchangesPerRound).distinct().count() > 1;
    return unequal && usualAxis() == Cost.ROUND ? Cost.EXCHANGES : usualAxis();
  }

  /**
   * The accuracies whose cost is known for every run, and that some curve reaches, from coarse to
   * fine.
   */
  public List<Double> accuracies() {
    Set<Optional<Double>> targets =
        series.stream().map(each -> each.first().target()).collect(Collectors.toSet());
    Stream<Double> common =
        targets.size() == 1 ? targets.iterator().next().stream() : Stream.empty();
    return Stream.concat(ChartedRun.DECADES.stream(), common)
        .distinct()
        .filter(accuracy -> reaching(accuracy) > 0)
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private long reaching(double accuracy) {
    return series.stream().filter(each -> each.cost(Cost.ROUND, accuracy).isFinite()).count();
  }

  /** That of the stop rule, or else the finest that half of the curves reach. */
  public Optional<Double> usualAccuracy(List<Double> offered) {
    return series.stream()
        .findFirst()
        .flatMap(each -> each.first().target())
        .filter(offered::contains)
        .or(
            () ->
                offered.stream()
                    .filter(accuracy -> 2 * reaching(accuracy) >= series.size())
                    .min(Comparator.naturalOrder()))
        .or(() -> offered.stream().findFirst());
  }

  /** The primal error, unless the runs have no reference optimum. */
  public Column mainError() {
    return errors().contains(Column.PRIMAL_ERROR) || !errors().contains(Column.CONSENSUS_ERROR)
        ? Column.PRIMAL_ERROR
        : Column.CONSENSUS_ERROR;
  }
}
