package org.fenchel.simulator.internal.input;

import java.io.StringReader;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.text.TextFile;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;

/** Reads Graphviz's DOT, with its edge chains and subgraphs. */
final class DotReader {
  /** The parser holds a tree of the whole file. */
  private static final int HEAP_PER_BYTE = 150;

  private DotReader() {}

  static void read(TextFile file, GraphCollector collector, boolean directed) {
    Limits.requireHeap((double) HEAP_PER_BYTE * file.text().length(), "reading " + file.path());
    int depth = 0;
    for (char c : file.text().toCharArray()) {
      if (c == '{' && ++depth > Limits.NESTING) {
        throw file.error("braces nest deeper than the limit of " + Limits.NESTING);
      }
      depth -= c == '}' ? 1 : 0;
    }
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter();
    importer.addVertexConsumer(collector::node);
    importer.addEdgeConsumer(edge -> collector.link(edge.getFirst(), edge.getSecond(), directed));
    try {
      importer.importInput(new StringReader(file.text() + "\n"));
    } catch (ImportException | IllegalArgumentException | IndexOutOfBoundsException malformed) {
      throw file.error(
          "malformed DOT: "
              + String.valueOf(malformed.getMessage())
                  .replace("Failed to import DOT graph: ", "")
                  .replace('\n', ' '));
    }
  }
}
