package org.fenchel.simulator.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SparseRows;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.LineScanner;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Reads rows of {@code label index:value ...}, in which omitted features are 0. */
final class LibsvmReader {
  private static final Pattern PAIR = Pattern.compile("(\\d+|qid):[^:;]*");

  /** Rows stay sparse if at most this share of their features is stored. */
  private static final double SPARSE = 0.25;

  private final DataFile source;
  private final TextFile file;
  private final Labels labels;
  private final MissingValues missing;
  private final List<PlainLibsvm.Row> rows = new ArrayList<>();
  private final BitSet used = new BitSet();
  private final Ids ids;
  private final IntStream.Builder owners = IntStream.builder();

  LibsvmReader(DataFile source, TextFile file, Labels labels, boolean exactIds) {
    ids = new Ids(exactIds);
    this.source = source;
    this.file = file;
    this.labels = labels;
    missing = new MissingValues(source.dropMissing());
  }

  static boolean recognizes(TextFile file) {
    LineScanner scanner = new LineScanner(file, LineScanner.BLANKS);
    int seen = 0;
    for (Line line = scanner.next(); line != null && seen < 100; line = scanner.next()) {
      seen += line.marked() ? 0 : 1;
      boolean label =
          DecimalMark.POINT.plain(line.cell(0)) != null
              || line.cell(0).matches("\\p{L}+|-?\\d+,\\d+");
      if (!line.marked() && label && PAIR.matcher(line.cell(1)).matches()) {
        return true;
      }
    }
    return false;
  }

  Dataset read(Diagnostics diagnostics) {
    source
        .label()
        .or(() -> source.owner().filter(column -> !column.text().equals("qid")))
        .ifPresent(
            column -> {
              throw column
                  .location()
                  .error(
                      file.name()
                          + " is a LIBSVM file, which has no named columns but qid, for the agent;"
                          + " remove this key");
            });
    DecimalMark mark = source.hints().decimal().orElse(DecimalMark.POINT);
    Optional<List<PlainLibsvm.Row>> plain =
        mark == DecimalMark.POINT && source.owner().isEmpty()
            ? PlainLibsvm.read(file)
            : Optional.empty();
    plain.ifPresent(all -> all.forEach(row -> add(row, mark)));
    LineScanner scanner = new LineScanner(file, LineScanner.BLANKS);
    for (Line line = plain.isPresent() ? null : scanner.next();
        line != null;
        line = scanner.next()) {
      if (!line.marked() && isComplete(line)) {
        readRow(line, mark);
      }
    }
    missing.report(file, rows.size(), diagnostics);
    BitSet kept = new BitSet();
    kept.set(used.get(0) ? 0 : 1, Math.max(1, used.length()));
    for (ColumnRef column : source.ignore()) {
      if (!column.text().matches("\\d{1,9}") || !kept.get(Integer.parseInt(column.text()))) {
        throw column
            .location()
            .error(
                "in a LIBSVM file, give each feature's index once, up to " + (used.length() - 1));
      }
      kept.clear(Integer.parseInt(column.text()));
    }
    if (kept.isEmpty()) {
      throw file.error("the file holds no features");
    }
    diagnostics.note(
        file.name()
            + ": LIBSVM format, "
            + Words.count(rows.size(), "row")
            + ", "
            + Words.count(kept.cardinality(), "feature"));
    return new Dataset(
        spread(kept.stream().toArray(), labels.finish("the first column", diagnostics)),
        source
            .owner()
            .map(qid -> ids.sort(file, diagnostics))
            .map(
                numbering ->
                    new Dataset.Owners(numbering.roster(), numbering.renumber(owners.build()))));
  }

  private boolean isComplete(Line line) {
    for (String cell : line.cells()) {
      String value = cell.substring(cell.indexOf(':') + 1);
      if (cell.startsWith("#")) {
        break;
      }
      if (Line.isMissing(value)) {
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
    if (source.owner().isPresent()) {
      if (!line.cell(1).startsWith("qid:")) {
        throw file.error(
            line.number(), "problem.data.agent is qid, but no qid follows this row's label");
      }
      owners.add(ids.code(line.cell(1).substring("qid:".length())));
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
        mark);
  }

  private void add(PlainLibsvm.Row row, DecimalMark mark) {
    labels.add(row.label(), row.line(), mark, () -> number(row.line(), row.label(), mark));
    for (int index : row.indexes()) {
      used.set(index);
    }
    rows.add(row);
  }

  private double number(int line, String text, DecimalMark mark) {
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
    if (source.owner().isPresent() || entries <= SPARSE * rows.size() * kept.length) {
      return sparse;
    }
    Limits.requireCells(rows.size(), kept.length, file.path().toString());
    return sparse.dense();
  }
}
