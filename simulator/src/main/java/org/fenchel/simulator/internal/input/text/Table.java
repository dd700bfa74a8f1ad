package org.fenchel.simulator.internal.input.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * A delimited file as people save it. Rows are scanned anew on each pass, and never all held. A CSV
 * library would need to be told the separator, the header and the decimal mark, and cannot split at
 * runs of blanks.
 */
public final class Table {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|average):?");

  private static final Pattern GAP = Pattern.compile("[\\s,;|]+");

  private final Map<Integer, Boolean> numeric = new HashMap<>();
  private final TextFile file;
  private final TableHints hints;
  private final Dialect dialect;
  private final Heading heading;
  private final int width;

  private final Diagnostics diagnostics;

  /** Opens a table. {@code expected} recognizes the column names that the caller looks for. */
  public Table(
      TextFile file, TableHints hints, Predicate<String> expected, Diagnostics diagnostics) {
    this.file = file;
    this.hints = hints;
    this.diagnostics = diagnostics;
    dialect = Dialect.of(file);
    if (dialect.cells() == 0) {
      throw file.error("the file holds no rows");
    }
    heading = Heading.of(dialect, hints.header(), expected);
    List<Line> body =
        dialect.regular().stream().filter(line -> line.number() >= heading.firstLine()).toList();
    if (body.isEmpty()) {
      throw file.error("the file holds no rows of values");
    }
    width =
        hasHeader()
            ? new Line(0, heading.names(), false).width()
            : body.stream().mapToInt(Line::width).max().orElseThrow();

    if (!heading.titles().isEmpty()) {
      diagnostics.note(file.name() + ": skipped as a title: line " + Words.list(heading.titles()));
    }
    if (heading.units() > 0) {
      diagnostics.note(file.name() + ": skipped as units: line " + heading.units());
    }
  }

  public TextFile file() {
    return file;
  }

  public TableHints hints() {
    return hints;
  }

  public int width() {
    return width;
  }

  public boolean hasHeader() {
    return !heading.names().isEmpty();
  }

  char separator() {
    return dialect.separator();
  }

  int firstLine() {
    return heading.firstLine();
  }

  /**
   * The decimal mark of a table that has only plain numbers in these columns, without a search for
   * it.
   */
  public DecimalMark plainMark(int... columns) {
    return separator() == ';' ? decimalMark(columns) : hints.decimal().orElse(DecimalMark.POINT);
  }

  public boolean splitAtBlanks() {
    return dialect.separator() == LineScanner.BLANKS;
  }

  /** The column's name in the header, or "" if it has none. */
  public String name(int column) {
    return column < heading.names().size() ? heading.names().get(column) : "";
  }

  /** The {@link #name} of every column. */
  public List<String> names() {
    return IntStream.range(0, width).mapToObj(this::name).toList();
  }

  /** The columns with this name, whatever its letter case and spacing. */
  public int[] columnsNamed(String name) {
    int[] alike =
        IntStream.range(0, width)
            .filter(column -> hasHeader() && comparable(name(column)).equals(comparable(name)))
            .toArray();
    int[] same =
        IntStream.of(alike).filter(column -> isMarked(name(column)) == isMarked(name)).toArray();
    return same.length > 0 ? same : alike;
  }

  private static boolean isMarked(String name) {
    return name.startsWith("#") || name.startsWith("%");
  }

  /** A name as it counts where columns are matched. */
  public static String comparable(String name) {
    // NumPy's sign before a header is no part of the first name, so it counts only between twins.
    return Words.canonical(LineScanner.unquoted(name))
        .replaceFirst("^[#%]+(?=.)", "")
        .replaceAll("[\\s_-]+", " ")
        .strip();
  }

  /** Whether a column has no name and nothing in the first rows, like a spreadsheet's margin. */
  public boolean isBlank(int column) {
    return name(column).isEmpty() && firstRows().allMatch(line -> line.cell(column).isEmpty());
  }

  /** Up to a few hundred rows from the top. */
  public Stream<Line> firstRows() {
    return dialect.sample().stream().filter(this::isRow);
  }

  /** The rows, without a word about what is left out. */
  public Stream<Line> rows() {
    return lines().filter(this::isRow);
  }

  private Stream<Line> lines() {
    return new LineScanner(file, dialect.separator()).lines().map(dialect::settle);
  }

  /** Whether the first rows have numbers in a column, and nothing else that is not missing. */
  public boolean holdsNumbers(int column) {
    return numeric.computeIfAbsent(
        column,
        any -> {
          List<Line> filled =
              firstRows().filter(line -> !Line.isMissing(line.cell(column))).toList();
          // Numbers in quotes are text, unless every cell is in quotes.
          return !filled.isEmpty()
              && filled.stream()
                  .allMatch(
                      line ->
                          DecimalMark.isNumber(line.cell(column))
                              && (!line.quoted().get(column)
                                  || line.quoted().cardinality() >= line.width()));
        });
  }

  /** Whether a row is short by as many cells as this one holds separators of another kind. */
  public boolean joinsCells(Line line, int column) {
    if (line.width() >= dialect.cells() || line.quoted().get(column)) {
      return false;
    }
    int parts = GAP.split(line.cell(column), -1).length;
    return parts > 1
        && line.cells().size() + parts - 1 == dialect.cells()
        && dialect.regular().stream()
            .filter(this::isRow)
            .noneMatch(other -> GAP.matcher(other.cell(column)).find());
  }

  /** Says what is in doubt about this table. */
  public void warn(String doubt) {
    diagnostics.warn(file.name() + ": " + doubt);
  }

  public static char separatorOf(TextFile file) {
    return Dialect.of(file).separator();
  }

  public void forEachRow(Consumer<Line> action) {
    int comments = 0;
    int totals = 0;
    Line last = null;
    for (Line line : (Iterable<Line>) lines()::iterator) {
      if (isRow(line)) {
        totals += isTotal(line.cell(0)) ? 1 : 0;
        last = line;
        action.accept(line);
      } else if (line.marked()) {
        comments++;
      }
    }
    if (totals == 1 && last != null && isTotal(last.cell(0))) {
      throw file.error(
          last.number(), "this looks like a row of totals, not of data; delete or rename it");
    }
    if (comments > 0) {
      diagnostics.note(file.name() + ": skipped " + Words.count(comments, "comment line"));
    }
  }

  static boolean isTotal(String firstCell) {
    return TOTAL.matcher(firstCell).matches();
  }

  private boolean isRow(Line line) {
    return line.number() >= heading.firstLine() && !line.marked();
  }

  /**
   * How numbers are written in these columns, from the first cell that can be read in one way only.
   *
   * @throws BadInput if every telling cell can be read in both ways, like 1,234
   */
  public DecimalMark decimalMark(int... columns) {
    if (hints.decimal().isPresent()) {
      return hints.decimal().get();
    }
    BadInput doubt = null;
    for (Line line : (Iterable<Line>) rows()::iterator) {
      for (int column : columns) {
        String cell = line.cell(column);
        String point = DecimalMark.POINT.plain(cell);
        String comma = DecimalMark.COMMA.plain(cell);
        if ((point == null) != (comma == null)) {
          return point == null ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        // Points group thousands only where commas are decimal marks, and those files use
        // semicolons.
        if (doubt == null
            && !Objects.equals(point, comma)
            && (cell.contains(",") || dialect.separator() == ';')) {
          doubt =
              error(
                  line,
                  column,
                  Words.quote(cell)
                      + " could mean "
                      + point
                      + " or "
                      + comma
                      + "; set "
                      + hints.section()
                      + ".decimal = point or comma");
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return DecimalMark.POINT;
  }

  /** The cell as a finite number. {@code advice} says what else the user could do. */
  public double number(Line line, int column, DecimalMark mark, String advice) {
    double value = mark.parse(line.cell(column));
    if (Double.isNaN(value)) {
      throw notANumber(line, column, mark, advice);
    }
    return value;
  }

  /** The cell as the number of a round. */
  public int round(Line line, int column, DecimalMark mark) {
    double value = mark.parse(line.cell(column));
    if (!(value >= 0 && value <= Limits.ROUNDS && value == Math.rint(value))) {
      throw error(
          line,
          column,
          Words.quote(line.cell(column))
              + " is not a round; expected a whole number from 0 to "
              + Words.whole(Limits.ROUNDS));
    }
    return (int) value;
  }

  private BadInput notANumber(Line line, int column, DecimalMark mark, String advice) {
    String cell = line.cell(column);
    if (mark.plain(cell) == null && DecimalMark.isNumber(cell)) {
      return error(
          line,
          column,
          Words.quote(cell)
              + " does not use the decimal "
              + Words.name(mark)
              + "; write all numbers alike, or set "
              + hints.section()
              + ".decimal");
    }
    return error(
        line, column, Words.quote(cell) + " is not a finite number" + advice + headerAdvice(line));
  }

  /** A hint for an error in the very first row, which may have been a header. */
  public String headerAdvice(Line line) {
    boolean first =
        !hasHeader()
            && firstRows().findFirst().filter(row -> row.number() == line.number()).isPresent();
    return first ? ". If this line is the header, set " + hints.section() + ".header = true" : "";
  }

  public String describe(int column) {
    return "column "
        + (column + 1)
        + (name(column).isEmpty() ? "" : " (" + Words.brief(name(column)) + ")");
  }

  public BadInput error(Line line, int column, String problem) {
    return new BadInput(
        file.path() + ", line " + line.number() + ", " + describe(column) + ": " + problem);
  }
}
