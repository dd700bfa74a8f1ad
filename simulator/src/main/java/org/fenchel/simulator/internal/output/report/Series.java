package org.fenchel.simulator.internal.output.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.Label;

/**
 * The repetitions of one run, which make one curve.
 *
 * @param method its variant, with the folder that it is from if there are several
 * @param point the value of each swept key but the seed
 */
public record Series(String method, Map<String, String> point, List<Run> runs) {
  public String name() {
    return new Label(method, point).describe();
  }

  public boolean has(Column column) {
    return runs.stream().anyMatch(run -> run.curves().has(column));
  }

  public boolean diverged() {
    return count(Status.DIVERGED) > 0;
  }

  long count(Status status) {
    return runs.stream().filter(run -> run.stored().status().equals(Words.name(status))).count();
  }

  /**
   * At most about {@code most} points. A run that has ended keeps its last value, and the curve
   * ends once most runs have.
   */
  public List<Point> curve(Column axis, Column error, int most) {
    if (runs.size() == 1) {
      Polyline only = Curves.of(Curves.thinned(runs.get(0).curves().rows(), most), axis, error);
      return IntStream.range(0, only.x().length)
          .mapToObj(k -> new Point(only.x()[k], Spread.of(DoubleStream.of(only.y()[k]))))
          .toList();
    }
    List<Polyline> lines =
        runs.stream()
            .map(run -> run.curves().of(axis, error))
            .filter(line -> !line.isEmpty())
            .sorted(Comparator.comparingDouble(Polyline::end))
            .toList();
    if (lines.isEmpty()) {
      return List.of();
    }
    // The rows of the run that ends the curve are true rows of the others too, unless a log was
    // thinned.
    double[] places = lines.get(lines.size() / 2).x();
    int size = Math.min(most, places.length);
    return IntStream.range(0, size)
        .mapToDouble(k -> places[(int) ((long) k * (places.length - 1) / Math.max(1, size - 1))])
        .distinct()
        .mapToObj(
            x -> new Point(x, Spread.of(lines.stream().mapToDouble(line -> line.at(x, false)))))
        .toList();
  }

  /**
   * What it took until the primal error stayed within an accuracy. Empty unless most runs got
   * there; the band is open if some did not.
   */
  public Optional<Spread> cost(Column axis, double accuracy) {
    int place = Curves.place(axis);
    return Optional.of(
            Spread.of(
                runs.stream()
                    .map(run -> run.curves().arrivals().get(accuracy))
                    .mapToDouble(row -> row == null ? Double.POSITIVE_INFINITY : row[place])))
        .filter(cost -> Double.isFinite(cost.median()));
  }

  long reaching(double accuracy) {
    return runs.stream().filter(run -> run.curves().arrivals().containsKey(accuracy)).count();
  }

  /** Those of the repetition that went furthest. */
  List<Mark> marks(Column axis) {
    return runs.stream()
        .max(Comparator.comparingDouble(run -> run.last(Column.ROUND)))
        .orElseThrow()
        .marks(axis);
  }
}
