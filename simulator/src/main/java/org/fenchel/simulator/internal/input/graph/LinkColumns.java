package org.fenchel.simulator.internal.input.graph;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.ColumnRef;
import org.fenchel.simulator.internal.input.text.Line;
import org.fenchel.simulator.internal.input.text.Table;

/** Finds the columns of edge lists and traces, by their usual names or else by position. */
public final class LinkColumns {
  private static final String NOUNS =
      "([ _.-]?(node|id|bus|vertex|agent|station|site|city|router|name|index|idx|no|number)){0,2}";
  private static final String NODE = "(node|id|agent|vertex|user|bus)[ _.-]?";

  public static final Pattern TIME =
      Pattern.compile(
          "(?i)(t|ts|time|timestamp|date|datetime|round|slot|step)([ _-]?(s|ms|utc|\\(.*\\)))?");
  public static final Pattern FROM =
      Pattern.compile(
          "(?i)i|u|f_?bus|(from|source|src|sender|tail|origin)"
              + NOUNS
              + "|"
              + NODE
              + "(1|a|i|from)|start[ _.-]?node");
  public static final Pattern TO =
      Pattern.compile(
          "(?i)j|v|t_?bus|(to|target|dst|dest|destination|receiver|head)"
              + NOUNS
              + "|"
              + NODE
              + "(2|b|j|to)|end[ _.-]?node");

  private LinkColumns() {}

  public static Predicate<String> anyOf(List<Pattern> roles) {
    return name -> roles.stream().anyMatch(role -> role.matcher(name).matches());
  }

  /**
   * One column for each role. Unless they are given, roles that the header does not name take the
   * first free columns.
   */
  public static int[] find(Table table, List<ColumnRef> given, List<Pattern> roles, String form) {
    if (!given.isEmpty()) {
      return given.stream().mapToInt(column -> column.in(table)).toArray();
    }
    BitSet taken = new BitSet();
    int[] columns = new int[roles.size()];
    for (int role = 0; role < columns.length; role++) {
      Pattern names = roles.get(role);
      columns[role] =
          IntStream.range(0, table.width())
              .filter(column -> !taken.get(column) && names.matcher(table.name(column)).matches())
              .findFirst()
              .orElse(-1);
      if (columns[role] >= 0) {
        taken.set(columns[role]);
      }
    }
    IntStream.range(0, table.width())
        .filter(
            column ->
                table.isBlank(column)
                    || (table.hasHeader() && table.name(column).matches("|Unnamed: 0")))
        .forEach(taken::set);
    for (int role = 0; role < columns.length; role++) {
      if (columns[role] < 0) {
        columns[role] = taken.nextClearBit(0);
        taken.set(columns[role]);
      }
      if (columns[role] >= table.width()) {
        throw table
            .file()
            .error(
                "expected rows of `"
                    + form
                    + "`, but found "
                    + Words.count(table.width(), "column"));
      }
    }
    return columns;
  }

  public static String id(Table table, Line line, int column) {
    if (line.cell(column).isEmpty()) {
      throw table.error(line, column, "the id is missing");
    }
    return line.cell(column);
  }
}
