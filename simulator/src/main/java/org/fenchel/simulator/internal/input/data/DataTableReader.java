package org.fenchel.simulator.internal.input.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.PlainRows;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Reads features, labels and owners from delimited tables. */
final class DataTableReader {
  static final DataFormat FORMAT =
      new DataFormat(
          "table",
          file -> true,
          source ->
              new DataTableReader(source, source.files(), source.keys().hints(), column -> false)
                  .read(Optional.empty()));

  private static final String TEXT_ADVICE =
      ". If the column is the target, name it in problem.data.label. If it holds categories, list"
          + " it in problem.data.categorical. To leave it out, add it to problem.data.ignore";

  private final DataSource source;
  private final List<DataColumns> tables = new ArrayList<>();
  private final Categories categories;
  private final IntPredicate declared;
  private final Set<String> marks = new TreeSet<>();

  /** {@code declared} recognizes the columns that the files call categorical. */
  DataTableReader(
      DataSource source, List<TextFile> files, TableHints hints, IntPredicate declared) {
    this.source = source;
    for (TextFile file : files) {
      DataColumns columns =
          source
              .like()
              .map(
                  schema ->
                      OtherColumns.of(
                          file, hints, schema, source.labels().areNeeded(), source.diagnostics()))
              .orElseGet(
                  () -> DataColumns.of(file, hints, source.keys().columns(), source.diagnostics()));
      tables.add(
          tables.isEmpty() || source.like().isPresent() ? columns : columns.like(tables.get(0)));
    }
    this.declared = declared;
    categories =
        new Categories(tables, source, source.like().map(this::categoricalIn).orElse(declared));
  }

  /** Recognizes the first table's columns that were categorical in the training rows. */
  private IntPredicate categoricalIn(Schema training) {
    BitSet before = new BitSet();
    training.sources().forEach(each -> before.set(each.column(), each.value().isPresent()));
    int[] columns = training.columns();
    BitSet now = new BitSet();
    IntStream.range(0, columns.length)
        .forEach(k -> now.set(tables.get(0).features()[k], before.get(columns[k])));
    return now::get;
  }

  /** {@code format} names what the tables were made from. */
  Dataset read(Optional<String> format) {
    List<double[]> parts = tables.stream().map(this::readCells).toList();
    double[] cells =
        parts.size() == 1 ? parts.get(0) : parts.stream().flatMapToDouble(Arrays::stream).toArray();
    DataColumns first = tables.get(0);
    List<Schema.Source> sources =
        categories.sources(source.like().map(Schema::columns).orElse(first.features()));
    String target = first.label() < 0 ? "no column" : first.table().describe(first.label());
    source.describe(
        Words.count(source.labels().count(), "row")
            + ", "
            + Words.count(sources.size(), "feature")
            + ", "
            + format.orElse(
                (first.table().hasHeader() ? "a header" : "no header")
                    + ", decimal "
                    + String.join(" or ", marks))
            + (first.label() < 0 ? "" : ", target in " + target));
    if (source.like().isEmpty()) {
      categories.report(first, source.whole(), source.diagnostics());
    }
    DenseRows coded =
        new DenseRows(
            cells, source.labels().finish(target, source.diagnostics()), first.features().length);
    return source.dataset(
        categories.expand(coded, source.whole()),
        false,
        first.table().names(),
        first.label(),
        sources);
  }

  private double[] readCells(DataColumns columns) {
    Table table = columns.table();
    int[] features = columns.features();
    int label = columns.label();
    int[] numeric =
        IntStream.concat(
                IntStream.range(0, features.length)
                    .filter(k -> !categories.has(k))
                    .map(k -> features[k]),
                IntStream.of(label).filter(column -> column >= 0))
            .toArray();
    int[] textual =
        IntStream.of(label, columns.owner(), columns.arrival())
            .filter(column -> column >= 0)
            .distinct()
            .toArray();
    DecimalMark usual = table.plainMark(numeric);
    // A comma in a label may yet show that the decimal mark is another.
    Optional<PlainRows> plain =
        Optional.of(table)
            .filter(any -> categories.isEmpty())
            .flatMap(any -> PlainRows.of(table, usual, features, textual))
            .filter(
                rows ->
                    usual == DecimalMark.COMMA
                        || label < 0
                        || IntStream.range(0, rows.count())
                            .noneMatch(row -> rows.line(row).cell(label).indexOf(',') >= 0));
    DecimalMark mark = plain.isPresent() ? usual : table.decimalMark(numeric);
    marks.add(Words.name(mark));
    Consumer<Line> rest =
        line -> {
          source
              .labels()
              .add(
                  label < 0 ? "" : line.cell(label),
                  table.file(),
                  line.number(),
                  mark,
                  () ->
                      table.number(
                          line, label, mark, "; choose the target column with problem.data.label"));
          source.owners().add(table.file(), columns.owner() < 0 ? "" : line.cell(columns.owner()));
          if (columns.arrival() >= 0) {
            source.arrivals().add(table.round(line, columns.arrival(), mark));
          }
        };
    plain.ifPresent(rows -> IntStream.range(0, rows.count()).mapToObj(rows::line).forEach(rest));
    return plain
        .map(PlainRows::numbers)
        .orElseGet(() -> readRowByRow(columns, textual, mark, rest));
  }

  private double[] readRowByRow(
      DataColumns columns, int[] textual, DecimalMark mark, Consumer<Line> rest) {
    Table table = columns.table();
    int[] features = columns.features();

    BitSet named = new BitSet();
    IntStream.concat(
            IntStream.range(0, features.length).filter(categories::has).map(k -> features[k]),
            IntStream.of(source.labels().areClasses() ? columns.label() : -1, columns.owner()))
        .filter(column -> column >= 0 && (declared.test(column) || !table.holdsNumbers(column)))
        .forEach(named::set);
    MissingValues missing = new MissingValues(source.keys().missing());
    int before = source.labels().count();
    DoubleStream.Builder cells = DoubleStream.builder();
    table.forEachRow(
        line -> {
          if (isComplete(columns, line, textual, named, missing)) {
            for (int k = 0; k < features.length; k++) {
              boolean absent = isAbsent(line, features[k], named);
              cells.add(
                  categories.has(k)
                      ? categories.code(k, absent ? Schema.MISSING : line.cell(features[k]), mark)
                      : absent
                          ? Double.NaN
                          : table.number(
                              line, features[k], mark, source.like().isEmpty() ? TEXT_ADVICE : ""));
            }
            rest.accept(line);
          }
        });
    missing.report(table.file(), source.labels().count() - before, source.diagnostics());
    return cells.build().toArray();
  }

  private static boolean isAbsent(Line line, int column, BitSet named) {
    return Line.isMissing(line.cell(column)) && !(named.get(column) && line.quotesMissing(column));
  }

  /** In the {@code named} columns, which hold text, a quoted NA is a value. */
  private static boolean isComplete(
      DataColumns columns, Line line, int[] textual, BitSet named, MissingValues missing) {
    Table table = columns.table();
    int features = columns.features().length;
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
    for (int k = 0; k < features + textual.length; k++) {
      int column = k < features ? columns.features()[k] : textual[k - features];
      if (named.get(column) && line.quotesMissing(column)) {
        missing.keep(line.cell(column), table.describe(column));
      } else if (Line.isMissing(line.cell(column)) && (k >= features || !missing.fills())) {
        String advice =
            named.get(column) && !line.cell(column).isEmpty()
                ? ". If it is a value, put it in quotes"
                : "";
        missing.found(
            line.number(),
            line.cell(column),
            problem -> table.error(line, column, problem + advice));
        return false;
      }
    }
    return true;
  }
}
