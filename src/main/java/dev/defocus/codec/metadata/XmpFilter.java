package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Optional;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/**
 * Cuts an XMP packet down to what we read. The XMP library holds a whole packet as a tree, and
 * remembers every namespace that it meets for good, so it must not see a stranger's as it is.
 */
final class XmpFilter {
  /** Starts a stand-in for a long value, and is followed by its start, a colon and its end. */
  static final String STAND_IN = "@";

  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  private static final int LONG_VALUE = 1024;
  private static final int MAX_TEXT = 1 << 20;
  private static final int MAX_NODES = 2000;
  private static final int MAX_DEPTH = 32;

  private final StringWriter text = new StringWriter();
  private final XMLStreamWriter out;
  private int nodes;

  private XmpFilter() throws XMLStreamException {
    out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
  }

  /** The packet's RDF in the {@link Xmp.Schema}s alone, each under its own name as the prefix. */
  static String filter(byte[] packet) throws XMLStreamException {
    XMLStreamReader in = atRdf(withStandIns(packet));
    var filter = new XmpFilter();
    if (in.isStartElement()) {
      filter.copy(in, 0);
    }
    filter.out.close();
    return filter.text.toString();
  }

  /** A reader at a packet's first RDF element, or at its end if it has none. It fetches nothing. */
  static XMLStreamReader atRdf(String packet) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader in = factory.createXMLStreamReader(new StringReader(packet));
    while (in.hasNext() && !(in.isStartElement() && RDF.equals(in.getNamespaceURI()))) {
      if (in.next() == XMLStreamConstants.DTD) {
        throw new XMLStreamException("XMP has no document type");
      }
    }
    return in;
  }

  /** Whole pictures come as base64 values, which are left where they are. */
  private static String withStandIns(byte[] packet) throws XMLStreamException {
    var rest = new ByteArrayOutputStream();
    for (int at = 0; at < packet.length; ) {
      int end = at;
      boolean solid = false;
      while (end < packet.length && "\"'<>".indexOf(packet[end]) < 0) {
        solid |= packet[end++] > ' ';
      }
      if (solid && end - at >= LONG_VALUE) {
        rest.writeBytes((STAND_IN + at + ":" + end).getBytes(UTF_8));
        at = end;
      }
      if (rest.size() + end - at > MAX_TEXT) {
        throw new XMLStreamException("too much text");
      }
      rest.write(packet, at, Math.min(end + 1, packet.length) - at);
      at = end + 1;
    }
    return rest.toString(UTF_8).replace("\uFEFF", "").strip();
  }

  /** Copies the element that the reader is at, and leaves it at its end. */
  private void copy(XMLStreamReader in, int depth) throws XMLStreamException {
    nodes += 1 + in.getAttributeCount();
    if (nodes > MAX_NODES || depth > MAX_DEPTH) {
      throw new XMLStreamException("too many properties");
    }
    out.writeStartElement(name(in.getName()).orElseThrow());
    if (depth == 0) {
      out.writeNamespace("rdf", RDF);
      for (Xmp.Schema schema : Xmp.Schema.values()) {
        out.writeNamespace(schema.name(), schema.namespace());
      }
    }
    for (int i = 0; i < in.getAttributeCount(); i++) {
      Optional<String> name = name(in.getAttributeName(i));
      // Descriptions must agree on what they are about, which real files do not.
      if (name.isPresent() && !name.get().equals("rdf:about")) {
        out.writeAttribute(name.get(), in.getAttributeValue(i));
      }
    }
    while (in.next() != XMLStreamConstants.END_ELEMENT) {
      if (in.isCharacters()) {
        out.writeCharacters(in.getText());
      } else if (in.isStartElement() && name(in.getName()).isPresent()) {
        copy(in, depth + 1);
      } else if (in.isStartElement()) {
        skip(in);
      }
    }
    out.writeEndElement();
  }

  /** Leaves the reader at the end of the element that it is at. */
  static void skip(XMLStreamReader in) throws XMLStreamException {
    for (int open = 1; open > 0; ) {
      in.next();
      open += in.isStartElement() ? 1 : in.isEndElement() ? -1 : 0;
    }
  }

  private static Optional<String> name(QName name) {
    Optional<String> prefix =
        RDF.equals(name.getNamespaceURI())
            ? Optional.of("rdf")
            : Xmp.Schema.at(name.getNamespaceURI()).map(Xmp.Schema::name);
    return prefix.map(known -> known + ":" + name.getLocalPart());
  }
}
