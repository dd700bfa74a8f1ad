package org.fenchel.simulator.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Reads the generators in service, their costs and the load from a MATPOWER case file. */
final class MatpowerReader {
  // Columns from 0, as MATPOWER's manual lists them in its appendix on the data format.
  private static final int LOAD = 2;
  private static final int STATUS = 7;
  private static final int MAX = 8;
  private static final int MIN = 9;
  private static final int MODEL = 0;
  private static final int TERMS = 3;
  private static final int POLYNOMIAL = 2;

  private record Row(int line, double[] cells) {}

  /** The file without its comments. */
  private final TextFile code;

  MatpowerReader(TextFile file) {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    for (String line : file.text().lines().toList()) {
      depth += line.strip().equals("%{") ? 1 : depth > 0 && line.strip().equals("%}") ? -1 : 0;
      text.append(
              depth > 0 ? "" : line.replaceFirst("[%#].*", "").replaceFirst("\\.\\.\\..*", "..."))
          .append('\n');
    }
    code = new TextFile(file.path(), text.toString());
  }

  static boolean recognizes(TextFile file) {
    return start("(gen|gencost|bus)").matcher(file.text()).find();
  }

  private static Pattern start(String name) {
    return Pattern.compile("(?m)^[ \\t]*+(\\w++\\.)?" + name + "[ \\t]*=[ \\t]*\\[");
  }

  Units read(Diagnostics diagnostics) {
    List<Row> generators = matrix("gen", MIN + 1);
    List<Row> costs = matrix("gencost", TERMS + 2);
    // A second block of costs is for reactive power.
    if (costs.size() != generators.size() && costs.size() != 2 * generators.size()) {
      throw code.error(
          "there are "
              + Words.count(generators.size(), "generator")
              + ", but "
              + Words.count(costs.size(), "row")
              + " in gencost");
    }
    List<NamedUnit> units =
        IntStream.range(0, generators.size())
            .filter(k -> generators.get(k).cells[STATUS] > 0)
            .mapToObj(k -> unit("gen" + (k + 1), generators.get(k), costs.get(k)))
            .toList();
    OptionalDouble load =
        start("bus").matcher(code.text()).find() && changeOf("bus").isEmpty()
            ? OptionalDouble.of(
                matrix("bus", LOAD + 1).stream().mapToDouble(bus -> bus.cells[LOAD]).sum())
            : OptionalDouble.empty();
    if (!Double.isFinite(load.orElse(0))) {
      throw code.error("the load of a bus is not finite");
    }
    diagnostics.note(
        code.name()
            + ": MATPOWER case, "
            + units.size()
            + " of "
            + Words.count(generators.size(), "generator")
            + " in service"
            + (load.isPresent()
                ? ", a load of " + Words.number(load.getAsDouble(), 12) + " MW"
                : "")
            + "; the branches and their losses are ignored");
    return new Units(units, load);
  }

  private NamedUnit unit(String name, Row generator, Row cost) {
    Function<String, BadInput> refusal = problem -> code.error(cost.line, name + ": " + problem);
    if (cost.cells[MODEL] != POLYNOMIAL) {
      throw refusal.apply(
          "its cost is piecewise linear, and an allocation needs a polynomial of degree 2");
    }
    double terms = cost.cells[TERMS];
    if (terms != Math.rint(terms) || terms < 1 || TERMS + terms >= cost.cells.length) {
      throw refusal.apply("the row does not hold " + Words.number(terms) + " coefficients");
    }
    IntToDoubleFunction coefficient =
        power -> power < terms ? cost.cells[TERMS + (int) terms - power] : 0;
    if (IntStream.range(0, (int) terms)
        .anyMatch(
            power ->
                power > 2
                    ? coefficient.applyAsDouble(power) != 0
                    : Double.isInfinite(coefficient.applyAsDouble(power)))) {
      throw refusal.apply("its cost must be a finite polynomial of degree 2");
    }
    return NamedUnit.of(
        name,
        Unit.scalar(
            coefficient.applyAsDouble(2),
            coefficient.applyAsDouble(1),
            coefficient.applyAsDouble(0),
            generator.cells[MIN],
            generator.cells[MAX]),
        refusal);
  }

  /** Where a statement changes a matrix after it was written out. */
  private Optional<MatchResult> changeOf(String name) {
    return Pattern.compile("(?m)^[ \\t]*+(\\w++\\.)?" + name + "[ \\t]*[(=]")
        .matcher(code.text())
        .results()
        .skip(1)
        .findFirst();
  }

  private List<Row> matrix(String name, int leastColumns) {
    Matcher start = start(name).matcher(code.text());
    int end = start.find() ? code.text().indexOf(']', start.end()) : -1;
    if (end < 0) {
      throw code.error("a MATPOWER case needs the whole matrix mpc." + name + " = [ ... ]");
    }
    changeOf(name)
        .ifPresent(
            change -> {
              throw code.errorAt(
                  change.start(),
                  "this statement changes "
                      + name
                      + ", and Fenchel does not run it; write the case out with savecase");
            });
    int line = (int) code.text().substring(0, start.end()).lines().count();
    List<Row> rows = new ArrayList<>();
    StringBuilder pending = new StringBuilder();
    for (String text : code.text().substring(start.end(), end).lines().toList()) {
      pending.append(' ').append(text.replace("...", ""));
      if (!text.endsWith("...")) {
        for (String row : pending.toString().split(";", -1)) {
          if (!row.isBlank()) {
            rows.add(row(line, row, leastColumns));
          }
        }
        pending.setLength(0);
      }
      line++;
    }
    return rows;
  }

  private Row row(int line, String text, int leastColumns) {
    double[] cells =
        Pattern.compile("[\\s,]+")
            .splitAsStream(text.strip())
            .mapToDouble(cell -> number(line, cell))
            .toArray();
    if (cells.length < leastColumns) {
      throw code.error(
          line,
          "the row has "
              + Words.count(cells.length, "number")
              + ", and needs at least "
              + leastColumns);
    }
    return new Row(line, cells);
  }

  private double number(int line, String cell) {
    double value =
        cell.matches("(?i)[+-]?inf")
            ? (cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
            : DecimalMark.POINT.parse(cell);
    if (Double.isNaN(value)) {
      throw code.error(line, Words.quote(cell) + " is not a number");
    }
    return value;
  }
}
