package org.fenchel.simulator.internal.input.graph;

import java.util.regex.Pattern;
import org.fenchel.simulator.internal.diagnostics.Words;

/** Reads Gephi's GEXF. JGraphT's importer would ignore the directions. */
final class GexfReader {
  static final GraphFormat FORMAT =
      new GraphFormat(
          "gexf",
          "GEXF",
          false,
          text ->
              text.head().startsWith("<")
                  && Pattern.compile("<(\\w+:)?gexf\\b").matcher(text.head()).find(),
          (text, sink) -> {
            Xml.walk(text.file(), new GexfReader(sink)::start, name -> {});
            sink.requireDeclared();
          });

  private final GraphSink sink;
  private String usualType = "undirected";

  private GexfReader(GraphSink sink) {
    this.sink = sink;
  }

  private void start(Xml element) {
    if (element.name().equals("graph")) {
      usualType = element.optional("defaultedgetype").orElse(usualType);
      element
          .optional("mode")
          .filter("dynamic"::equals)
          .ifPresent(any -> sink.remark("times ignored"));
    } else if (element.name().equals("node") && !sink.node(element.get("id"))) {
      throw element.error("the node id " + Words.quote(element.get("id")) + " occurs twice");
    } else if (element.name().equals("edge")) {
      sink.link(
          element.get("source"),
          element.get("target"),
          element.optional("type").orElse(usualType).equalsIgnoreCase("directed"));
    }
  }
}
