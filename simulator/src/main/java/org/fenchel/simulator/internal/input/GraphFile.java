package org.fenchel.simulator.internal.input;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TableHints;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * An edge list, or a GML, GraphML or DOT file. The content tells which.
 *
 * @param columns where an edge list has i and j, or empty to go by its header
 */
public record GraphFile(Path path, TableHints hints, List<ColumnRef> columns)
    implements TopologyFile {
  private static final Pattern DOT =
      Pattern.compile(
          """
          ^[\\ \\t]*+ (?:.{0,200}\\*/[\\ \\t]*+)?        # the start of a line, or the end of a comment
          (strict\\s++)? (di)?graph
          (\\s++ ("[^"]*+" | [^\\s{\\[]++))? \\s*+ \\{   # a name, perhaps, and the brace
          """,
          Pattern.COMMENTS | Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
  private static final Pattern GML = Pattern.compile("(?i)\\bgraph\\s*+\\[");

  /** A bracket or an arrow where an edge list has its ids, as in a damaged GML or DOT file. */
  private static final Pattern SYNTAX =
      Pattern.compile("(?m)^[ \\t]*+([\\]}]|[^\\s#%,;]++[ \\t]++([\\[{]|-[->]))");

  @Override
  public LoadedTopology read(Options options, Diagnostics diagnostics) {
    TextFile file = TextFile.read(path, Limits.FILE_BYTES, diagnostics);
    String head = file.text().substring(0, Math.min(file.text().length(), 1 << 16)).strip();
    // These formats define their ids exactly.
    GraphCollector collector = new GraphCollector(file, options, true);
    Matcher dot = DOT.matcher(head);
    if (head.startsWith("<")) {
      GraphmlReader.read(file, collector);
      return collector.finish("GraphML", true, "", diagnostics);
    }
    if (dot.find()) {
      DotReader.read(file, collector, dot.group(2) != null);
      return collector.finish("DOT", true, "", diagnostics);
    }
    if (GML.matcher(head.replaceAll("(?m)^[ \\t]*+[#%].*", "")).find()) {
      new GmlReader(file, collector).read();
      return collector.finish("GML", true, "", diagnostics);
    }
    if (head.matches("(?is)([{\\[]|\\*(vertices|network)).*")
        || (Words.fold(file.name()).matches(".*\\.(gml|graphml|dot|gv)(\\.gz)?")
            && SYNTAX.matcher(head).find())) {
      throw file.error("found no graph in GML, GraphML or DOT, and this is not an edge list");
    }
    return edgeList(file, options, diagnostics);
  }

  private LoadedTopology edgeList(TextFile file, Options options, Diagnostics diagnostics) {
    List<Pattern> roles = List.of(LinkColumns.FROM, LinkColumns.TO);
    Table table = new Table(file, hints, LinkColumns.anyOf(roles), diagnostics);
    if (columns.isEmpty()
        && table.width() > 3
        && table
            .firstRows()
            .allMatch(
                line ->
                    line.cells().stream()
                        .skip(1)
                        .allMatch(cell -> cell.matches("|[01](\\.0*(e\\+0+)?)?")))
        && table.firstRows().count() >= Math.min(150, table.width() - 1)) {
      throw file.error(
          "this looks like an adjacency matrix; give a row `i j` for each link, or name the two"
              + " columns in topology.graph.columns");
    }
    int[] ends = LinkColumns.find(table, columns, roles, "i j");
    GraphCollector collector = new GraphCollector(file, options, options.exactIds());
    table.forEachRow(
        line ->
            collector.link(
                LinkColumns.id(table, line, ends[0]), LinkColumns.id(table, line, ends[1]), true));
    String format =
        "an edge list in " + table.describe(ends[0]) + " and " + table.describe(ends[1]);
    return collector.finish(
        format,
        false,
        table.hasHeader()
            ? ""
            : " If the first line is a header, set topology.graph.header = true.",
        diagnostics);
  }
}
