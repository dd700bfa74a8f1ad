package org.fenchel.simulator.internal.input.graph;

import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.Line;

/** Reads Pajek's networks, with edges and arcs as pairs, as lists or as a matrix. */
final class PajekReader {
  static final GraphFormat FORMAT =
      new GraphFormat(
          "pajek",
          "Pajek",
          false,
          text ->
              text.words()
                  .findFirst()
                  .filter(line -> line.cell(0).matches("(?i)\\*(vertices|network)"))
                  .isPresent(),
          (text, sink) -> text.words().forEach(new PajekReader(text, sink)::take));

  private final GraphText text;
  private final GraphSink sink;
  private String section = "";
  private long order;
  private long matrixRow;

  private PajekReader(GraphText text, GraphSink sink) {
    this.text = text;
    this.sink = sink;
  }

  private void take(Line line) {
    if (line.cell(0).startsWith("*")) {
      open(line);
      return;
    }
    switch (section) {
      case "*edges", "*arcs" -> link(line, 1);
      case "*edgeslist", "*arcslist" ->
          IntStream.range(1, line.width()).forEach(column -> link(line, column));
      case "*matrix" -> takeMatrixRow(line);
      case "*vertices" -> text.node(line, 0, order);
      case "*partition", "*vector" -> {}
      default ->
          throw text.file()
              .error(
                  line.number(),
                  "expected *Vertices, *Edges, *Arcs, a list of those, or *Matrix before this"
                      + " line");
    }
  }

  private void open(Line line) {
    String name = Words.fold(line.cell(0));
    // A partition or a vector of a project file has a count of vertices too.
    if (name.equals("*vertices") && section.matches("\\*partition|\\*vector")) {
      return;
    }
    section = name;
    matrixRow = 0;
    if (name.equals("*vertices")) {
      if (order > 0) {
        throw text.file()
            .error(line.number(), "expected one network, but a further one starts here");
      }
      order = text.whole(line, 1);
      sink.nodesUpTo(order, line.number());
    }
  }

  private void link(Line line, int column) {
    sink.link(
        text.node(line, 0, order), text.node(line, column, order), section.startsWith("*arcs"));
  }

  private void takeMatrixRow(Line line) {
    if (line.width() != order
        || ++matrixRow > order
        || line.cells().stream().anyMatch(cell -> Double.isNaN(MatrixReader.entry(cell)))) {
      throw text.file()
          .error(line.number(), "expected a matrix of " + order + " by " + order + " numbers");
    }
    for (int column = 0; column < order; column++) {
      if (MatrixReader.entry(line.cell(column)) != 0) {
        sink.link(Long.toString(matrixRow), Integer.toString(column + 1), true);
      }
    }
  }
}
