package org.fenchel.simulator.internal.input;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.PlainRows;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Reads features, labels and owners from a delimited table. */
final class DataTableReader {
  private static final String IGNORE_ADVICE =
      "; to leave the column out, add it to problem.data.ignore";

  private final Table table;
  private final Labels labels;
  private final Diagnostics diagnostics;
  private final MissingValues missing;
  private final int label;
  private final int owner;
  private final int[] features;

  DataTableReader(DataFile source, TextFile file, Labels labels, Diagnostics diagnostics) {
    this.labels = labels;
    this.diagnostics = diagnostics;
    missing = new MissingValues(source.dropMissing());
    table = new Table(file, source.hints(), name -> false, diagnostics);
    requireClearHeader();
    BitSet unused = new BitSet();
    source.ignore().forEach(column -> unused.set(column.in(table)));
    IntStream.range(0, table.width()).filter(table::isBlank).forEach(unused::set);
    owner = source.owner().map(column -> column.in(table)).orElse(-1);
    if (owner >= 0) {
      unused.set(owner);
    }
    label =
        source
            .label()
            .map(column -> column.in(table))
            .orElse(unused.previousClearBit(table.width() - 1));
    if (label < 0 || label == owner) {
      throw file.error(
          "no column is left for the label; set problem.data.label to a column of its own");
    }
    unused.set(label);
    if (table.hasHeader() && !unused.get(0) && table.name(0).matches("|Unnamed: 0")) {
      unused.set(0);
      diagnostics.note(file.name() + ": left out column 1, which has no name, as the row index");
    }
    features = IntStream.range(0, table.width()).filter(column -> !unused.get(column)).toArray();
    if (features.length == 0) {
      throw file.error(
          "no column is left for features; a table needs commas, semicolons, tabs or spaces between"
              + " its columns");
    }
  }

  /** pandas calls unnamed columns 0, 1, 2 and so on. */
  private void requireClearHeader() {
    Line first = table.firstRows().findFirst().orElseThrow();
    if (table.firstRows().count() == 1 && first.cells().stream().noneMatch(DecimalMark::isNumber)) {
      throw table.file().error("the file holds no rows of values");
    }
    boolean counting =
        table.width() > 2
            && IntStream.range(0, table.width())
                .allMatch(column -> first.cell(column).equals(Integer.toString(column)));
    if (counting && !table.hasHeader() && table.hints().header().isEmpty()) {
      throw table
          .file()
          .error(
              first.number(),
              "this could be a header or a row of data; set problem.data.header = true or false");
    }
  }

  Dataset read(boolean exactIds) {
    int[] numeric = IntStream.concat(IntStream.of(features), IntStream.of(label)).toArray();
    int[] textual = owner < 0 ? new int[] {label} : new int[] {label, owner};
    DecimalMark usual = table.plainMark(numeric);
    // A comma in a label may yet show that the decimal mark is another.
    Optional<PlainRows> plain =
        PlainRows.of(table, usual, features, textual)
            .filter(
                rows ->
                    usual == DecimalMark.COMMA
                        || IntStream.range(0, rows.count())
                            .noneMatch(row -> rows.line(row).cell(label).indexOf(',') >= 0));
    DecimalMark mark = plain.isPresent() ? usual : table.decimalMark(numeric);
    IntStream.Builder owners = IntStream.builder();
    Ids ids = new Ids(exactIds);
    Consumer<Line> labelAndOwner =
        line -> {
          labels.add(
              line.cell(label),
              line.number(),
              mark,
              () ->
                  table.number(
                      line, label, mark, "; choose the target column with problem.data.label"));
          if (owner >= 0) {
            owners.add(ids.code(line.cell(owner)));
          }
        };
    plain.ifPresent(
        rows -> IntStream.range(0, rows.count()).mapToObj(rows::line).forEach(labelAndOwner));
    double[] values =
        plain.map(PlainRows::numbers).orElseGet(() -> readRowByRow(textual, mark, labelAndOwner));
    int count = values.length / features.length;
    missing.report(table.file(), count, diagnostics);
    diagnostics.note(
        table.file().name()
            + ": "
            + Words.count(count, "row")
            + ", "
            + Words.count(features.length, "feature")
            + ", "
            + (table.hasHeader() ? "a header" : "no header")
            + ", decimal "
            + Words.name(mark)
            + ", target in "
            + table.describe(label));
    Rows rows =
        new DenseRows(values, labels.finish(table.describe(label), diagnostics), features.length);
    if (owner < 0) {
      return new Dataset(rows, Optional.empty());
    }
    Ids.Numbering numbering = ids.sort(table.file(), diagnostics);
    return new Dataset(
        rows,
        Optional.of(new Dataset.Owners(numbering.roster(), numbering.renumber(owners.build()))));
  }

  private double[] readRowByRow(int[] textual, DecimalMark mark, Consumer<Line> rest) {
    int[] used = IntStream.concat(IntStream.of(features), IntStream.of(textual)).toArray();
    DoubleStream.Builder cells = DoubleStream.builder();
    table.forEachRow(
        line -> {
          if (isComplete(line, used)) {
            for (int column : features) {
              cells.add(table.number(line, column, mark, IGNORE_ADVICE));
            }
            rest.accept(line);
          }
        });
    return cells.build().toArray();
  }

  private boolean isComplete(Line line, int[] used) {
    // With blanks between cells, a short row does not show which cell it lacks.
    if (line.width() > table.width() || (table.splitAtBlanks() && line.width() < table.width())) {
      throw table
          .file()
          .error(
              line.number(),
              "the row has "
                  + Words.count(line.width(), "cell")
                  + " where the table has "
                  + table.width()
                  + "; quote any cell that holds the separator");
    }
    for (int column : used) {
      if (Line.isMissing(line.cell(column))) {
        missing.found(
            line.number(), line.cell(column), problem -> table.error(line, column, problem));
        return false;
      }
    }
    return true;
  }
}
