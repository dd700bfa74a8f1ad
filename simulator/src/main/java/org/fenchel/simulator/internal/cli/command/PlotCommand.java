package org.fenchel.simulator.internal.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.cli.console.Console;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.plot.Axis;
import org.fenchel.simulator.internal.output.plot.Figure;
import org.fenchel.simulator.internal.output.plot.HeatMap;
import org.fenchel.simulator.internal.output.plot.PointsFile;
import org.fenchel.simulator.internal.output.plot.SvgFigure;
import org.fenchel.simulator.internal.output.report.Cost;
import org.fenchel.simulator.internal.output.report.PanelLayout;
import org.fenchel.simulator.internal.output.report.Point;
import org.fenchel.simulator.internal.output.report.Results;
import org.fenchel.simulator.internal.output.report.SweepGrid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fenchel plot}. */
@Command(
    name = "plot",
    description = "Draws a figure of runs or studies as SVG, or writes its points as CSV.",
    footer = {"", "Example: fenchel plot runs/study --x floats --y-min 1e-8 --out figure.svg"})
final class PlotCommand implements Callable<Integer> {
  private static final int MOST_COLUMNS = 12;

  private enum Scale {
    LINEAR,
    LOG
  }

  private final Console console;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folder of a run or of a study.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "An .svg file for the figure, or a .csv file for its points.")
  private Path out = Path.of("");

  @Option(
      names = "--x",
      paramLabel = "COLUMN",
      description =
          "round, exchanges, time, floats, bits, gradients, solves or seconds. The default is time"
              + " if all runs have it, and otherwise round.")
  private @Nullable String x;

  @Option(
      names = "--y",
      paramLabel = "COLUMN",
      description =
          "primal_error, the default if the runs have it, or dual_error, consensus_error,"
              + " dual_residual, objective_gap, violation, test_loss or test_accuracy.")
  private @Nullable String y;

  @Option(
      names = "--panels",
      paramLabel = "KEY",
      description =
          "A panel for each value of a swept key, or for each variant, or none. The default is the"
              + " report's.")
  private @Nullable String panels;

  @Option(names = "--columns", paramLabel = "N", description = "Panels side by side.")
  private @Nullable Integer columns;

  @Option(
      names = "--accuracy",
      paramLabel = "ERROR",
      description =
          "Plots what it costs in --x to reach this primal error, against the values of the"
              + " --panels key.")
  private @Nullable Double accuracy;

  @Option(names = "--x-scale", paramLabel = "SCALE", description = "linear or log.")
  private @Nullable Scale xScale;

  @Option(names = "--y-scale", paramLabel = "SCALE", description = "linear or log.")
  private @Nullable Scale yScale;

  @Option(names = "--x-min", paramLabel = "X", description = "Where the bottom axis starts.")
  private @Nullable Double xMin;

  @Option(names = "--x-max", paramLabel = "X", description = "Where it ends.")
  private @Nullable Double xMax;

  @Option(names = "--y-min", paramLabel = "Y", description = "Where the side axis starts.")
  private @Nullable Double yMin;

  @Option(names = "--y-max", paramLabel = "Y", description = "Where it ends.")
  private @Nullable Double yMax;

  @Option(
      names = "--heat-map",
      description =
          "For a study that sweeps two keys over numbers, draws what it costs in --x to reach"
              + " --accuracy. That is the report's by default.")
  private boolean heatMap;

  PlotCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    requireValidOptions();
    Results results = Results.comparing(folders, accuracy == null ? List.of() : List.of(accuracy));
    RunFolder.Content content;
    boolean table = Words.fold(out.toString()).endsWith(".csv");
    if (heatMap) {
      HeatMap map = heatMap(table ? results : results.withSymbols());
      content = table ? map::writeTable : map::writeSvg;
    } else if (table) {
      Figure figure = figure(results, results);
      figure.notes().forEach(console::warn);
      content = new PointsFile(figure)::writeTo;
    } else {
      SvgFigure drawing = drawing(figure(results, results.withSymbols()));
      drawing.notes().forEach(console::warn);
      content = drawing::writeTo;
    }
    RunFolder.writeFile(out, content.encoded());
    console.out().println(out);
    return ExitCode.OK;
  }

  private void requireValidOptions() {
    if (Files.isDirectory(out) || !Words.fold(out.toString()).matches("(?s).*\\.(svg|csv)")) {
      throw new BadInput(
          "--out " + out + ": name an .svg file for the figure, or a .csv file for its points");
    }
    if (RunFolder.FILES.contains(Words.fold(String.valueOf(out.getFileName())))
        && Files.exists(out)) {
      throw new BadInput("--out " + out + " would replace a run's own file; choose another name");
    }
    if (columns != null && (columns < 1 || columns > MOST_COLUMNS)) {
      throw new BadInput("--columns takes a number from 1 to " + MOST_COLUMNS);
    }
    if (accuracy != null && (!(accuracy > 0 && Double.isFinite(accuracy)) || y != null)) {
      throw new BadInput(
          "--accuracy takes a primal error above 0, and no --y; choose the cost with --x");
    }
  }

  private HeatMap heatMap(Results results) {
    SweepGrid grid =
        SweepGrid.of(results.series())
            .orElseThrow(
                () -> new BadInput("--heat-map needs a study that sweeps two keys over numbers"));
    if (Stream.of(y, panels, xScale, yScale, xMin, xMax, yMin, yMax).anyMatch(Objects::nonNull)) {
      throw new BadInput("--heat-map takes only --x, --accuracy and --columns");
    }
    double goal =
        Optional.ofNullable(accuracy)
            .or(() -> results.usualAccuracy(results.accuracies()))
            .orElseThrow(
                () ->
                    new BadInput(
                        "no run reaches any accuracy in most of its repetitions; give one with"
                            + " --accuracy"));
    return new HeatMap(
        grid, cost(results), goal, Math.min(grid.panels().size(), columns == null ? 3 : columns));
  }

  private Cost cost(Results results) {
    return x == null ? results.usualAxis() : column("--x", x, results.costs(), Cost::header);
  }

  /** The options name the keys of the {@code results}, and the figure those of {@code shown}. */
  private Figure figure(Results results, Results shown) {
    Cost axis = cost(results);
    List<PanelLayout> layouts = PanelLayout.all(results.series());
    UnaryOperator<PanelLayout> named =
        layout -> PanelLayout.all(shown.series()).get(layouts.indexOf(layout));
    if (accuracy == null) {
      Column error =
          column(
              "--y",
              y == null ? results.mainError().header() : y,
              results.errors(),
              Column::header);
      PanelLayout chosen = panels == null ? PanelLayout.usual(layouts) : layout(panels, layouts);
      return Figure.ofErrors(named.apply(chosen), axis, error);
    }
    List<PanelLayout> numeric =
        layouts.stream().filter(layout -> layout.numericAxis().isPresent()).toList();
    if (numeric.isEmpty()) {
      throw new BadInput("--accuracy needs a study that sweeps a key over numbers");
    }
    PanelLayout chosen = panels == null ? numeric.get(0) : layout(panels, numeric);
    double goal = accuracy;
    if (results.series().stream().noneMatch(series -> series.cost(axis, goal).isFinite())) {
      throw new BadInput(
          "no run stays within a primal error of "
              + Words.number(accuracy)
              + " in most of its repetitions; raise --accuracy");
    }
    return Figure.ofCosts(named.apply(chosen), axis, goal);
  }

  private static <T> T column(
      String option, String name, List<T> offered, Function<T, String> header) {
    return offered.stream()
        .filter(column -> header.apply(column).equals(Words.fold(name).replace('-', '_')))
        .findFirst()
        .orElseThrow(() -> unknown(option, name, offered.stream().map(header).toList()));
  }

  /** The end of a key will do, as in a panel's title, and so will its symbol. */
  private static PanelLayout layout(String key, List<PanelLayout> offered) {
    List<PanelLayout> ending =
        offered.stream().filter(layout -> layout.key().endsWith("." + key)).toList();
    return offered.stream()
        .filter(layout -> layout.key().equals(key) || Results.symbol(layout.key()).equals(key))
        .findFirst()
        .or(() -> ending.stream().findFirst().filter(any -> ending.size() == 1))
        .orElseThrow(
            () -> unknown("--panels", key, offered.stream().map(PanelLayout::key).toList()));
  }

  private static BadInput unknown(String option, String given, List<String> offered) {
    return new BadInput(
        option
            + " "
            + Words.quote(given)
            + ": these runs offer "
            + (offered.isEmpty() ? "no rows" : Words.list(offered))
            + Words.didYouMean(Words.nearMiss(given, offered)));
  }

  private SvgFigure drawing(Figure figure) {
    double[] xs =
        figure.traces().flatMap(trace -> trace.points().stream()).mapToDouble(Point::x).toArray();
    double[] ys = figure.traces().flatMapToDouble(this::heights).toArray();
    int count = figure.panels().size();
    SvgFigure drawing =
        new SvgFigure(
            figure,
            Axis.fitting(
                xs,
                limits(
                    "x",
                    xScale == null ? accuracy != null && Axis.isWide(xs) : xScale == Scale.LOG,
                    xMin,
                    xMax)),
            Axis.fitting(
                ys,
                limits(
                    "y",
                    yScale == null
                        ? (accuracy == null ? !isScore(figure) : Axis.isWide(ys))
                        : yScale == Scale.LOG,
                    yMin,
                    yMax)),
            Math.min(count, columns != null ? columns : count == 4 ? 2 : 3),
            accuracy != null);
    if (!drawing.showsAnything()) {
      console.warn("no point lies within the axes");
    }
    return drawing;
  }

  private static boolean isScore(Figure figure) {
    return Column.errors().stream()
        .anyMatch(column -> column.isScore() && column.header().equals(figure.yName()));
  }

  /** What the side axis must fit. A run that diverged does not flatten the others. */
  private DoubleStream heights(Figure.Trace trace) {
    return trace.points().stream()
        .filter(
            point -> (accuracy == null || point.isFinite()) && (xMax == null || point.x() <= xMax))
        .map(Point::y)
        .flatMapToDouble(y -> DoubleStream.of(y.low(), y.median(), y.high()))
        .map(height -> Math.min(height, trace.ceiling()));
  }

  private static Axis.Limits limits(
      String axis, boolean logarithmic, @Nullable Double least, @Nullable Double most) {
    if (Stream.of(least, most)
            .anyMatch(
                limit -> limit != null && (!Double.isFinite(limit) || (logarithmic && limit <= 0)))
        || (least != null && most != null && least >= most)) {
      throw new BadInput(
          "--"
              + axis
              + "-min must be below --"
              + axis
              + "-max, and both "
              + (logarithmic ? "above 0 on a log scale" : "finite"));
    }
    return new Axis.Limits(
        logarithmic,
        least == null ? OptionalDouble.empty() : OptionalDouble.of(least),
        most == null ? OptionalDouble.empty() : OptionalDouble.of(most));
  }
}
