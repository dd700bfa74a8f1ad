package org.fenchel.simulator.internal.input;

import java.io.StringReader;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.input.text.TextFile;

/**
 * Reads the nodes and edges of GraphML. It fetches no entity and no schema. JGraphT's importer
 * would ignore an edge's own direction.
 */
final class GraphmlReader {
  private GraphmlReader() {}

  static void read(TextFile file, GraphCollector collector) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Without a DTD nothing can expand, yet newer Javas count each &lt; against these limits.
    for (String limit :
        List.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit", "entityExpansionLimit")) {
      factory.setProperty("jdk.xml." + limit, 0);
    }
    factory.setProperty("jdk.xml.elementAttributeLimit", 10_000);
    try {
      walk(
          factory.createXMLStreamReader(new StringReader(file.text().stripLeading())),
          file,
          collector);
    } catch (XMLStreamException | java.util.MissingResourceException malformed) {
      int line =
          malformed instanceof XMLStreamException located && located.getLocation() != null
              ? located.getLocation().getLineNumber()
              : 1;
      throw file.error(
          line,
          "malformed XML: "
              + String.valueOf(malformed.getMessage())
                  .replaceFirst("(?s).*Message: ", "")
                  .replace('\n', ' '));
    }
    collector.requireDeclared();
  }

  private static void walk(XMLStreamReader xml, TextFile file, GraphCollector collector)
      throws XMLStreamException {
    boolean directed = false;
    int depth = 0;
    int graphs = 0;
    while (xml.hasNext()) {
      int event = xml.next();
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      if (event != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      int line = xml.getLocation().getLineNumber();
      String name = xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
      if (++depth > Limits.NESTING) {
        throw file.error(line, "elements nest deeper than the limit of " + Limits.NESTING);
      }
      if (name.equals("hyperedge") || (name.equals("graph") && ++graphs > 1)) {
        throw file.error(line, "expected one plain graph, without hyperedges or further graphs");
      }
      if (name.equals("graph")) {
        directed = "directed".equalsIgnoreCase(xml.getAttributeValue(null, "edgedefault"));
      } else if (name.equals("node") && !collector.node(attribute(xml, "id", file))) {
        throw file.error(
            line, "the node id " + Words.quote(attribute(xml, "id", file)) + " occurs twice");
      } else if (name.equals("edge")) {
        String own = xml.getAttributeValue(null, "directed");
        collector.link(
            attribute(xml, "source", file),
            attribute(xml, "target", file),
            own == null ? directed : own.matches("(?i)true|1"));
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name, TextFile file) {
    String value = xml.getAttributeValue(null, name);
    if (value == null) {
      throw file.error(
          xml.getLocation().getLineNumber(),
          "<" + xml.getLocalName() + "> lacks the attribute " + name);
    }
    return value.strip();
  }
}
