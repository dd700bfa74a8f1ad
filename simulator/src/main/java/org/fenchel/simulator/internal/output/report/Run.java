package org.fenchel.simulator.internal.output.report;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Resolved;

/**
 * What the charts need of one run.
 *
 * @param source the folder that the user named, if there are several
 * @param faults in simulated seconds
 * @param changes of the data, in rounds
 */
public record Run(
    StoredRun stored,
    String source,
    String scenario,
    Curves curves,
    List<Mark> faults,
    List<Mark> changes) {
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
  public static Run read(StoredRun stored, String source, int runs, List<Double> further) {
    String scenario = stored.scenario();
    List<Double> accuracies =
        Stream.of(DECADES.stream(), target(scenario).stream(), further.stream())
            .flatMap(Function.identity())
            .distinct()
            .toList();
    int rows = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, ALL_ROWS / runs));
    return new Run(
        stored,
        source,
        scenario,
        stored.read(
            RunFolder.CONVERGENCE, log -> Curves.read(log, stored.isRunning(), rows, accuracies)),
        stored.read(RunFolder.EVENTS, Faults::read).marks(),
        stored.read(RunFolder.FRAMES, file -> Frames.read(file, 0)).changes(MOST_MARKS));
  }

  static Optional<Double> target(String scenario) {
    return Resolved.valueIn(scenario, Key.PRIMAL_ERROR)
        .map(DecimalMark.POINT::parse)
        .filter(accuracy -> accuracy > 0);
  }

  boolean isTuned() {
    return Files.exists(stored.folder().file(RunFolder.TUNING));
  }

  /** A cell of the last row, or NaN. */
  double last(Column column) {
    List<double[]> rows = curves.rows();
    return rows.isEmpty() ? Double.NaN : rows.get(rows.size() - 1)[Curves.place(column)];
  }

  /** The faults and changes that the run has reached. */
  List<Mark> marks(Column axis) {
    return Stream.concat(along(axis, Column.TIME, faults), along(axis, Column.ROUND, changes))
        .toList();
  }

  private Stream<Mark> along(Column axis, Column own, List<Mark> marks) {
    Polyline scale =
        marks.isEmpty() ? new Polyline(new double[0], new double[0]) : curves.of(own, axis);
    DoubleUnaryOperator place = at -> axis == own ? Math.min(at, scale.end()) : scale.at(at, true);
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
