package org.fenchel.simulator.internal.output.plot;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.Csv;
import org.fenchel.simulator.internal.output.report.Layout;
import org.fenchel.simulator.internal.output.report.Mark;
import org.fenchel.simulator.internal.output.report.Point;

/**
 * Panels of curves on shared axes.
 *
 * @param xName the name of the x in a table, likewise {@code yName}
 */
public record Figure(String xName, String xTitle, String yName, String yTitle, List<Panel> panels) {
  /** The most points of a curve. A longer log is thinned. */
  private static final int POINTS = 2000;

  /** One set of axes. */
  public record Panel(String title, List<Trace> traces, List<Mark> marks) {}

  /** One curve. */
  public record Trace(Layout.Line line, List<Point> points, boolean diverged) {}

  /** An error along an axis. */
  public static Figure ofErrors(Layout layout, Column axis, Column error) {
    return new Figure(
        axis.header(),
        axis.title(),
        error.header(),
        error.title(),
        layout.panels().stream()
            .map(
                panel ->
                    new Panel(
                        panel.title(),
                        panel.members().entrySet().stream()
                            .map(
                                member ->
                                    new Trace(
                                        layout.lines().get(member.getKey()),
                                        member.getValue().curve(axis, error, POINTS),
                                        member.getValue().diverged()))
                            .filter(trace -> !trace.points.isEmpty())
                            .toList(),
                        panel.marks(axis)))
            .toList());
  }

  /** The cost of an accuracy, against the value of the layout's key. */
  public static Figure ofCosts(Layout layout, Column cost, double accuracy) {
    List<Trace> traces =
        IntStream.range(0, layout.lines().size())
            .mapToObj(
                line ->
                    new Trace(
                        layout.lines().get(line),
                        layout.panels().stream()
                            .flatMap(panel -> cost(panel, line, cost, accuracy).stream())
                            .sorted(Comparator.comparingDouble(Point::x))
                            .toList(),
                        false))
            .filter(trace -> !trace.points.isEmpty())
            .toList();
    return new Figure(
        layout.key(),
        layout.numericAxis().orElseThrow(),
        cost.header(),
        cost.title() + " to reach " + Words.number(accuracy),
        List.of(new Panel("", traces, List.of())));
  }

  private static Optional<Point> cost(Layout.Panel panel, int line, Column cost, double accuracy) {
    return panel
        .number()
        .flatMap(
            x ->
                Optional.ofNullable(panel.members().get(line))
                    .flatMap(series -> series.cost(cost, accuracy))
                    .map(y -> new Point(x.value(), y)));
  }

  public Stream<Trace> traces() {
    return panels.stream().flatMap(panel -> panel.traces.stream());
  }

  /** A row for each point. A band that has no upper end has an empty cell. */
  public void writeCsv(Writer out) throws IOException {
    out.write("panel,curve," + Csv.text(xName) + "," + yName + ",low,high\n");
    for (Panel panel : panels) {
      for (Trace trace : panel.traces) {
        for (Point point : trace.points) {
          out.write(Csv.text(panel.title) + "," + Csv.text(trace.line.name()));
          for (double number :
              new double[] {point.x(), point.y().median(), point.y().low(), point.y().high()}) {
            out.write(Double.isFinite(number) ? "," + Csv.number(number) : ",");
          }
          out.write('\n');
        }
      }
    }
  }
}
