package org.fenchel.simulator.internal.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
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
  private final IntStream.Builder rowEnds = IntStream.builder();
  private final IntStream.Builder indexes = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final BitSet used = new BitSet();
  private final Ids ids;
  private final IntStream.Builder owners = IntStream.builder();
  private int entries;
  private int rows;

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
    LineScanner scanner = new LineScanner(file, LineScanner.BLANKS);
    for (Line line = scanner.next(); line != null; line = scanner.next()) {
      if (!line.marked() && isComplete(line)) {
        readRow(line, mark);
      }
    }
    missing.report(file, rows, diagnostics);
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
            + Words.count(rows, "row")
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
      if (inRow.put((int) index, number(line, cell.substring(colon + 1), mark)) != null) {
        throw file.error(line.number(), "index " + (int) index + " occurs twice");
      }
      used.set((int) index);
    }
    inRow.keySet().forEach(indexes::add);
    inRow.values().forEach(values::add);
    entries += inRow.size();
    labels.add(line.cell(0), line.number(), mark, () -> number(line, line.cell(0), mark));
    rowEnds.add(entries);
    rows++;
  }

  private double number(Line line, String text, DecimalMark mark) {
    // LIBSVM has no groups of thousands, so the other mark can only be a misread decimal one.
    double value =
        text.contains(mark == DecimalMark.POINT ? "," : ".") ? Double.NaN : mark.parse(text);
    if (Double.isNaN(value)) {
      throw file.error(
          line.number(),
          Words.quote(text)
              + " is not a finite number with a decimal "
              + Words.name(mark)
              + (DecimalMark.isNumber(text) ? "; see problem.data.decimal" : ""));
    }
    return value;
  }

  private Rows spread(int[] kept, double[] targets) {
    SparseRows.Builder builder = new SparseRows.Builder();
    int[] ends = rowEnds.build().toArray();
    int[] index = indexes.build().toArray();
    double[] value = values.build().toArray();
    for (int row = 0, entry = 0; row < rows; row++) {
      for (; entry < ends[row]; entry++) {
        int column = Arrays.binarySearch(kept, index[entry]);
        if (column >= 0) {
          builder.add(column, value[entry]);
        }
      }
      builder.endRow(targets[row]);
    }
    Rows sparse = builder.build(kept.length);
    if (entries <= SPARSE * rows * kept.length) {
      return sparse;
    }
    Limits.requireCells(rows, kept.length, file.path().toString());
    return sparse.dense();
  }
}
