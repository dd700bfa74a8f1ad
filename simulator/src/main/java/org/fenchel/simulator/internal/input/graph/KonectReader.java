package org.fenchel.simulator.internal.input.graph;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fenchel.simulator.internal.input.text.Table;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Reads KONECT's edge lists, whose first line says whether they are directed. */
public final class KonectReader {
  private static final Pattern BANNER = Pattern.compile("\\s*+% *+(sym|asym|bip)\\b");

  static final GraphFormat FORMAT =
      new GraphFormat(
          "konect",
          "KONECT",
          true,
          text -> text.columns().isEmpty() && kind(text.file()).isPresent(),
          KonectReader::read);

  private KonectReader() {}

  /** sym, asym or bip, if the file is KONECT's. */
  public static Optional<String> kind(TextFile file) {
    return Optional.of(BANNER.matcher(file.text()))
        .filter(Matcher::lookingAt)
        .map(banner -> banner.group(1));
  }

  /** What goes before the id in a column, since each side of a bipartite network counts from 1. */
  public static String side(String kind, int column) {
    return !kind.equals("bip") ? "" : column == 0 ? "left " : "right ";
  }

  private static void read(GraphText text, GraphSink sink) {
    String kind = kind(text.file()).orElse("asym");

    Table table = new Table(text.file(), text.hints(), name -> false, text.diagnostics());
    table.forEachRow(
        line ->
            sink.link(
                side(kind, 0) + LinkColumns.id(table, line, 0),
                side(kind, 1) + LinkColumns.id(table, line, 1),
                kind.equals("asym")));
  }
}
