package org.fenchel.simulator.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.graph.LinkColumns;
import org.fenchel.simulator.internal.input.text.DecimalMark;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * Rows of {@code round total}, or with the columns total_1, total_2 and so on for several
 * resources.
 */
public record DemandFile(Path path, TableHints hints) {
  private static final List<Pattern> ROLES =
      List.of(LinkColumns.TIME, Pattern.compile("(?i)(total|demand|load)\\d*([ _(\\[-].*)?"));

  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(?:total|demand|load)[ _-]?(\\d{1,4})( ?[(\\[].*)?");

  /**
   * The total from a round on.
   *
   * @param error refuses the entry, and says where it stands
   */
  public record Entry(int round, double[] total, Function<String, BadInput> error) {}

  public List<Entry> read(Diagnostics diagnostics) {
    TextFile file = TextFile.read(path, Limits.FILE_BYTES, diagnostics);
    Table table = new Table(file, hints, LinkColumns.anyOf(ROLES), diagnostics);
    int[] at = LinkColumns.find(table, List.of(), ROLES, "round total");
    boolean named =
        IntStream.range(0, 2).allMatch(k -> ROLES.get(k).matcher(table.name(at[k])).matches());
    if (!named
        && IntStream.range(at[1] + 1, table.width()).anyMatch(column -> !table.isBlank(column))) {
      throw file.error(
          "expected rows of `round total`; in a wider table, give the columns these names, or"
              + " total_1, total_2 and so on");
    }
    int[] totals = totals(table, at[1]);
    DecimalMark mark =
        table.decimalMark(IntStream.concat(IntStream.of(at[0]), IntStream.of(totals)).toArray());
    List<Entry> entries = new ArrayList<>();
    table.forEachRow(
        line -> {
          int number = line.number();
          if (line.width() > table.width()) {
            throw file.error(
                number,
                "the row has " + line.width() + " cells where the table has " + table.width());
          }
          entries.add(
              new Entry(
                  table.round(line, at[0], mark),
                  IntStream.of(totals)
                      .mapToDouble(column -> table.number(line, column, mark, ""))
                      .toArray(),
                  problem -> file.error(number, problem)));
        });
    diagnostics.note(file.name() + ": " + Words.count(entries.size(), "total"));
    return entries;
  }

  /** The columns that are numbered from 1 on, or else the only one. */
  private static int[] totals(Table table, int only) {
    NavigableMap<Integer, Integer> numbered = new TreeMap<>();
    for (int column = 0; column < table.width(); column++) {
      Matcher name = NUMBERED.matcher(table.name(column));
      if (name.matches() && numbered.put(Integer.parseInt(name.group(1)), column) != null) {
        throw table.file().error("two columns hold total_" + name.group(1));
      }
    }
    if (numbered.size() > 1
        && (numbered.firstKey() != 1 || numbered.lastKey() != numbered.size())) {
      throw table.file().error("the totals must be numbered from 1, without a gap");
    }
    return numbered.size() > 1
        ? numbered.values().stream().mapToInt(column -> column).toArray()
        : new int[] {only};
  }
}
