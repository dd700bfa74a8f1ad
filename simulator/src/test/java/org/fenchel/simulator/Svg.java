package org.fenchel.simulator;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An SVG file, as a strict XML parser reads it. */
public record Svg(byte[] bytes) {
  /** The text of each element with this tag. */
  public List<String> texts(String tag) throws IOException {
    try {
      NodeList nodes =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(bytes))
              .getElementsByTagName(tag);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(k -> nodes.item(k).getTextContent())
          .toList();
    } catch (ParserConfigurationException | SAXException malformed) {
      throw new AssertionError(malformed);
    }
  }
}
