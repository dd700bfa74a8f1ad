package org.fenchel.simulator.internal.output.report;

import java.nio.file.Files;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.agents.internal.algorithm.fenchel.PushFenchel;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.SummaryFile;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.ResolvedKeys;

/**
 * What the charts need of one run.
 *
 * @param source the folder that the user named, if there are several
 * @param faults in simulated seconds
 * @param changes of the data, in rounds
 * @param goals the accuracy of each stop rule that waits for one
 */
public record ChartedRun(
    StoredRun stored,
    String source,
    String scenario,
    Curves curves,
    List<Mark> faults,
    List<Mark> changes,
    Map<Key, Double> goals) {
  /** More marks than this would hide the curves. */
  static final int MOST_MARKS = 12;

  static final List<Double> DECADES =
      IntStream.rangeClosed(-1, 15).mapToObj(k -> Double.valueOf("1e" + -k)).toList();

  /** The rows that all runs together may keep, and that one may. */
  private static final int ALL_ROWS = 500_000;

  private static final int MOST_ROWS = 20_000;
  private static final int FEWEST_ROWS = 200;

  /**
   * One of so many {@code runs}. Its cost is found for each power of ten, its own stop rule and the
   * {@code further} accuracies.
   */
  public static ChartedRun read(StoredRun stored, String source, int runs, List<Double> further) {
    String scenario = stored.scenario();
    Map<Key, Double> goals = new EnumMap<>(Key.class);
    for (Key rule :
        List.of(Key.PRIMAL_ERROR, Key.CERTIFIED_ERROR, Key.GUARANTEED_ERROR, Key.CONSENSUS_ERROR)) {
      ResolvedKeys.valueIn(scenario, rule)
          .map(DecimalMark.POINT::parse)
          .filter(accuracy -> accuracy > 0)
          .ifPresent(accuracy -> goals.put(rule, accuracy));
    }
    List<Double> accuracies =
        Stream.of(DECADES, goals.values(), further).flatMap(Collection::stream).toList();
    int rows = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, ALL_ROWS / runs));
    LogReader.Log log =
        new LogReader.Log(
            stored.folder().file(RunFolder.CONVERGENCE),
            stored.isRunning(),
            ResolvedKeys.valueIn(scenario, Key.ALGORITHM_TYPE)
                    .orElse("")
                    .equalsIgnoreCase(PushFenchel.TYPE)
                ? 2
                : 1);
    return new ChartedRun(
        stored,
        source,
        scenario,
        Curves.read(log, rows, accuracies),
        stored.read(RunFolder.EVENTS, Faults::read).marks(),
        stored.read(RunFolder.FRAMES, file -> Frames.read(file, 0)).changes(MOST_MARKS),
        goals);
  }

  /** The accuracy of stop.primal-error. */
  Optional<Double> target() {
    return Optional.ofNullable(goals.get(Key.PRIMAL_ERROR));
  }

  /** At most so many of its rows, laid out by {@link LogReader#place}. */
  public List<double[]> rows(int most) {
    return curves.kept().atMost(most);
  }

  boolean hasGoal() {
    return !goals.isEmpty();
  }

  public boolean isTuned() {
    return Files.exists(stored.folder().file(RunFolder.TUNING));
  }

  public double last(Cost cost) {
    return curves.last(LogReader.place(cost));
  }

  double last(Column error) {
    return curves.last(LogReader.place(error));
  }

  /** What it took to reach a primal error, which is infinite if it never did. */
  double cost(Cost cost, double accuracy) {
    return Optional.ofNullable(curves.arrivals().get(accuracy))
        .flatMap(arrival -> arrival.row(stored.status()))
        .map(row -> row[LogReader.place(cost)])
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** What it took to meet its own accuracy rule, or without one, what the whole run took. */
  public double spent(Cost cost) {
    if (goals.size() == 1 && target().isPresent()) {
      return cost(cost, target().get());
    }
    // The log lacks the bounds that the other rules wait for. A summary without the row is of a run
    // that stopped as soon as it got there.
    if (stored.summary().get(SummaryFile.REACHED) instanceof Map) {
      return cost.in(
          column -> stored.number(SummaryFile.REACHED, column.header()),
          curves.log().exchangesPerRound());
    }
    return !hasGoal() || stored.status() == Status.CONVERGED
        ? last(cost)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * The same in real seconds. Without the time of that row, a hold is taken off by its share of
   * rounds.
   */
  double seconds() {
    if (!Double.isNaN(spent(Cost.SECONDS))) {
      return spent(Cost.SECONDS);
    }
    double rounds = spent(Cost.ROUND);
    return Double.isInfinite(rounds)
        ? rounds
        : stored.number("seconds", "rounds")
            * (rounds < last(Cost.ROUND) ? rounds / last(Cost.ROUND) : 1);
  }

  /** The faults and changes that the run has reached. */
  List<Mark> marks(Cost axis) {
    return Stream.concat(along(axis, Cost.TIME, faults), along(axis, Cost.ROUND, changes)).toList();
  }

  private Stream<Mark> along(Cost axis, Cost own, List<Mark> marks) {
    Polyline scale =
        marks.isEmpty() ? new Polyline(new double[0], new double[0]) : curves.of(own, axis);
    DoubleUnaryOperator place = at -> axis == own ? Math.min(at, scale.end()) : scale.at(at);
    return marks.stream()
        .filter(mark -> !scale.isEmpty() && mark.from() <= scale.end())
        .map(
            mark ->
                new Mark(
                    mark.name(),
                    place.applyAsDouble(mark.from()),
                    place.applyAsDouble(mark.until())));
  }
}
