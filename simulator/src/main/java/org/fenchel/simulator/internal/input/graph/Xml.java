package org.fenchel.simulator.internal.input.graph;

import java.io.StringReader;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Limits;
import org.fenchel.simulator.internal.input.text.TextFile;

/** Walks through the elements of an XML file. It fetches no entity and no schema. */
final class Xml {
  private static final int LONGEST_TEXT = 1000;

  private final TextFile file;
  private final XMLStreamReader reader;
  private Consumer<String> textReader = any -> {};
  private final StringBuilder text = new StringBuilder();
  private int depth;

  private Xml(TextFile file, XMLStreamReader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Calls one action at the start of each element, and the other with its name at the end. */
  static void walk(TextFile file, Consumer<Xml> start, Consumer<String> end) {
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
      new Xml(file, factory.createXMLStreamReader(new StringReader(file.text().stripLeading())))
          .walk(start, end);
    } catch (XMLStreamException | MissingResourceException malformed) {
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
  }

  private void walk(Consumer<Xml> start, Consumer<String> end) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (++depth > Limits.NESTING) {
          throw error("elements nest deeper than the limit of " + Limits.NESTING);
        }
        textReader = any -> {};
        text.setLength(0);
        start.accept(this);
      } else if (reader.isCharacters() && text.length() < LONGEST_TEXT) {
        text.append(reader.getText());
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        textReader.accept(text.toString());
        textReader = any -> {};
        end.accept(name());
      }
    }
  }

  /** Hands over this element's text at its end, unless it holds other elements. */
  void readText(Consumer<String> action) {
    textReader = action;
  }

  String name() {
    return reader.getLocalName().substring(reader.getLocalName().indexOf(':') + 1);
  }

  Optional<String> optional(String attribute) {
    return Optional.ofNullable(reader.getAttributeValue(null, attribute)).map(String::strip);
  }

  String get(String attribute) {
    return optional(attribute)
        .orElseThrow(() -> error("<" + name() + "> lacks the attribute " + attribute));
  }

  BadInput error(String problem) {
    return file.error(reader.getLocation().getLineNumber(), problem);
  }
}
