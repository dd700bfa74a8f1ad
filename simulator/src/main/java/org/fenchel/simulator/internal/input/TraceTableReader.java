package org.fenchel.simulator.internal.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.graph.KonectReader;
import org.fenchel.simulator.internal.input.graph.LinkColumns;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.fenchel.simulator.internal.input.text.Timestamps;

/** Reads a trace with a row for each contact. */
final class TraceTableReader {
  static final TraceFormat FORMAT =
      new TraceFormat(
          "table",
          file -> true,
          (source, file, contacts, diagnostics) ->
              read(source, file, contacts, diagnostics, false));

  /** KONECT's rows are {@code i j weight time}. */
  static final TraceFormat KONECT =
      new TraceFormat(
          "konect",
          file -> KonectReader.kind(file).isPresent(),
          (source, file, contacts, diagnostics) -> read(source, file, contacts, diagnostics, true));

  private static final List<Pattern> ROLES =
      List.of(LinkColumns.TIME, LinkColumns.FROM, LinkColumns.TO);

  private TraceTableReader() {}

  private static TraceFormat.Reading read(
      TraceFile source, TextFile file, Contacts contacts, Diagnostics diagnostics, boolean konect) {
    Table table =
        new Table(
            new TextFile(file.path(), Timestamps.inOneWord(file.text())),
            source.hints(),
            LinkColumns.anyOf(ROLES),
            diagnostics);
    int[] columns = columns(table, source.columns(), konect);
    String kind =
        konect && source.columns().isEmpty() ? KonectReader.kind(file).orElse("asym") : "asym";
    DecimalMark mark = table.decimalMark(columns[0]);
    table.forEachRow(
        line -> {
          BigDecimal time = time(table, line, columns[0], mark);
          contacts.add(
              time,
              time,
              KonectReader.side(kind, 0) + LinkColumns.id(table, line, columns[1]),
              KonectReader.side(kind, 1) + LinkColumns.id(table, line, columns[2]));
        });
    return new TraceFormat.Reading(
        "times in "
            + table.describe(columns[0])
            + ", ends in "
            + table.describe(columns[1])
            + " and "
            + table.describe(columns[2]),
        !kind.equals("asym"));
  }

  private static int[] columns(Table table, List<ColumnRef> given, boolean konect) {
    if (konect && given.isEmpty()) {
      if (table.width() < 4) {
        throw table
            .file()
            .error(
                "this KONECT file has no times in column 4; give it as topology.graph.file, or set"
                    + " topology.schedule.columns");
      }
      return new int[] {3, 0, 1};
    }
    int[] usual = LinkColumns.find(table, given, ROLES, "time i j");
    boolean named = Arrays.stream(usual).mapToObj(table::name).anyMatch(LinkColumns.anyOf(ROLES));
    return named || !given.isEmpty() ? usual : TimeColumn.find(table, usual);
  }

  private static BigDecimal time(Table table, Line line, int column, DecimalMark mark) {
    String cell = line.cell(column);
    BigDecimal time =
        Math.abs(mark.parse(cell)) < 1e100
            ? new BigDecimal(requireNonNull(mark.plain(cell)))
            : Timestamps.seconds(cell);
    if (time == null) {
      throw table.error(
          line,
          column,
          Words.quote(cell)
              + " is not a time; write a number or a date like 2024-03-31T09:30:00, or give the"
              + " columns of time, i and j in topology.schedule.columns"
              + table.headerAdvice(line));
    }
    return time;
  }
}
