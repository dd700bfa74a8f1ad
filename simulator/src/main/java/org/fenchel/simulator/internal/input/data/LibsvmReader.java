package org.fenchel.simulator.internal.input.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.LineScanner;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Reads rows of {@code label index:value ...}, in which omitted features are 0. */
final class LibsvmReader {
  static final DataFormat FORMAT =
      new DataFormat("libsvm", LibsvmReader::recognizes, source -> new LibsvmReader(source).read());

  private static final Pattern PAIR = Pattern.compile("(\\d+|qid):[^:;]*");

  /** Rows to predict may have any label, or none. */
  private static final Pattern ANY_LABEL =
      Pattern.compile("(?m)^[ \\t]*(?=[^\\s#])([^\\s:]++(?!:))?");

  private final DataSource source;
  private final DataFile.Columns keys;
  private final List<PlainLibsvm.Row> rows = new ArrayList<>();
  private final BitSet used = new BitSet();

  /** The one that is being read. */
  private TextFile file;

  private LibsvmReader(DataSource source) {
    this.source = source;
    keys = source.keys().columns();
    file = source.whole();
  }

  private static boolean recognizes(TextFile file) {
    LineScanner scanner = new LineScanner(file, LineScanner.BLANKS);
    int seen = 0;
    for (Line line = scanner.next(); line != null && seen < 100; line = scanner.next()) {
      seen += line.marked() ? 0 : 1;
      boolean label =
          DecimalMark.POINT.plain(line.cell(0)) != null
              || line.cell(0).matches("\\p{L}+|[+-]|-?\\d+,\\d+");
      if (!line.marked() && label && PAIR.matcher(line.cell(1)).matches()) {
        return true;
      }
    }
    return false;
  }

  private Dataset read() {
    keys.label()
        .or(() -> keys.owner().filter(column -> !column.text().equals("qid")))
        .or(keys::arrival)
        .or(() -> keys.categorical().stream().findFirst())
        .ifPresent(
            column -> {
              throw column
                  .location()
                  .error(
                      file.name()
                          + " is a LIBSVM file, which has no named columns but qid, for the agent;"
                          + " remove this key");
            });
    if (source.like().filter(training -> !training.libsvm()).isPresent()) {
      throw file.error("this is a LIBSVM file, but the training rows were a table");
    }
    source
        .files()
        .forEach(
            each ->
                readFile(
                    source.labels().areNeeded()
                        ? each
                        : new TextFile(
                            each.path(), ANY_LABEL.matcher(each.text()).replaceAll("0 "))));
    // Of one site's file, nothing is left out until all have told their indexes.
    BitSet kept =
        source.survey().isPresent()
            ? kept(used, List.of())
            : kept(used, keys.ignore().orElse(List.of()));
    if (kept.isEmpty() && source.survey().isEmpty()) {
      throw source.whole().error("the file holds no features");
    }
    source.describe(
        "LIBSVM format, "
            + Words.count(rows.size(), "row")
            + ", "
            + Words.count(kept.cardinality(), "feature"));
    return source.dataset(
        spread(
            kept.stream().toArray(),
            source.labels().finish("the first column", source.diagnostics())),
        true,
        Collections.nCopies(used.length(), ""),
        -1,
        kept.stream().mapToObj(index -> new Schema.Source(index, Optional.empty())).toList());
  }

  /** The indexes that are features, if these occur. */
  static BitSet kept(BitSet used, List<ColumnRef> ignored) {
    BitSet kept = new BitSet();
    kept.set(used.get(0) ? 0 : 1, Math.max(1, used.length()));
    for (ColumnRef column : ignored) {
      if (!column.text().matches("\\d{1,9}") || !kept.get(Integer.parseInt(column.text()))) {
        throw column
            .location()
            .error(
                "in a LIBSVM file, give each feature's index once, up to " + (used.length() - 1));
      }
      kept.clear(Integer.parseInt(column.text()));
    }
    return kept;
  }

  private void readFile(TextFile next) {
    file = next;
    int before = rows.size();
    MissingValues missing = new MissingValues(source.keys().missing());
    DecimalMark mark = source.keys().hints().decimal().orElse(DecimalMark.POINT);
    Optional<List<PlainLibsvm.Row>> plain =
        mark == DecimalMark.POINT && keys.owner().isEmpty()
            ? PlainLibsvm.read(file)
            : Optional.empty();
    if (plain.isPresent()) {
      plain.get().forEach(row -> add(row, "", mark));
    } else {
      new LineScanner(file, LineScanner.BLANKS)
          .rows()
          .filter(line -> isComplete(line, missing))
          .forEach(line -> readRow(line, mark));
    }
    missing.report(file, rows.size() - before, source.diagnostics());
  }

  private boolean isComplete(Line line, MissingValues missing) {
    boolean quotedClass = source.labels().areClasses() && line.quotesMissing(0);
    for (String cell : line.cells().subList(quotedClass ? 1 : 0, line.cells().size())) {
      String value = cell.substring(cell.indexOf(':') + 1);
      if (cell.startsWith("#")) {
        break;
      }
      if (Line.isMissing(value)
          && (!cell.contains(":") || cell.startsWith("qid") || !missing.fills())) {
        missing.found(line.number(), cell, problem -> file.error(line.number(), problem));
        return false;
      }
    }
    return true;
  }

  private void readRow(Line line, DecimalMark mark) {
    if (line.cell(0).contains(":")) {
      throw file.error(
          line.number(),
          "the row starts with " + Words.quote(line.cell(0)) + " instead of a label");
    }
    if (keys.owner().isPresent() && !line.cell(1).startsWith("qid:")) {
      throw file.error(
          line.number(), "problem.data.agent is qid, but no qid follows this row's label");
    }
    Map<Integer, Double> inRow = new TreeMap<>();
    for (int k = 1; k < line.width() && !line.cell(k).startsWith("#"); k++) {
      String cell = line.cell(k);
      int colon = cell.indexOf(':');
      if (cell.startsWith("qid:")) {
        continue;
      }
      double index = colon < 0 ? Double.NaN : DecimalMark.POINT.parse(cell.substring(0, colon));
      if (!(index >= 0 && index == Math.rint(index))) {
        throw file.error(line.number(), Words.quote(cell) + " is not of the form index:value");
      }
      if (index > Limits.DIMENSION) {
        throw file.error(
            line.number(),
            "the index in "
                + Words.quote(cell)
                + " is past the limit of "
                + Words.whole(Limits.DIMENSION)
                + " features");
      }
      if (inRow.put((int) index, number(line.number(), cell.substring(colon + 1), mark)) != null) {
        throw file.error(line.number(), "index " + (int) index + " occurs twice");
      }
    }
    add(
        new PlainLibsvm.Row(
            line.cell(0),
            line.number(),
            inRow.keySet().stream().mapToInt(index -> index).toArray(),
            inRow.values().stream().mapToDouble(value -> value).toArray()),
        line.cell(1).replaceFirst("qid:", ""),
        mark);
  }

  private void add(PlainLibsvm.Row row, String qid, DecimalMark mark) {
    source.owners().add(file, qid);
    source
        .labels()
        .add(row.label(), file, row.line(), mark, () -> number(row.line(), row.label(), mark));
    for (int index : row.indexes()) {
      used.set(index);
    }
    rows.add(row);
  }

  private double number(int line, String text, DecimalMark mark) {
    if (Line.isMissing(text)) {
      return Double.NaN;
    }
    // LIBSVM has no groups of thousands, so the other mark can only be a misread decimal one.
    double value =
        text.contains(mark == DecimalMark.POINT ? "," : ".") ? Double.NaN : mark.parse(text);
    if (Double.isNaN(value)) {
      throw file.error(
          line,
          Words.quote(text)
              + " is not a finite number with a decimal "
              + Words.name(mark)
              + (DecimalMark.isNumber(text) ? "; see problem.data.decimal" : ""));
    }
    return value;
  }

  private Rows spread(int[] kept, double[] targets) {
    SparseRows.Builder builder = new SparseRows.Builder();
    int[] columns = new int[used.length()];
    Arrays.fill(columns, -1);
    IntStream.range(0, kept.length).forEach(column -> columns[kept[column]] = column);
    long entries = 0;
    for (int k = 0; k < targets.length; k++) {
      PlainLibsvm.Row row = rows.get(k);
      for (int entry = 0; entry < row.indexes().length; entry++) {
        if (columns[row.indexes()[entry]] >= 0) {
          builder.add(columns[row.indexes()[entry]], row.values()[entry]);
        }
      }
      entries += row.indexes().length;
      builder.endRow(targets[k]);
    }
    Rows sparse = builder.build(kept.length);
    // An export's rows must stay as they were, since dense ones are summed in another order.
    if (keys.owner().isPresent() || entries <= Dataset.SPARSE * rows.size() * kept.length) {
      return sparse;
    }
    Limits.requireCells(rows.size(), kept.length, source.whole().path().toString());
    return sparse.dense();
  }
}
