package dev.defocus.codec.metadata;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.MemoryLedger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads the allowed fields of an XMP packet as it streams past. The XMP library would hold the
 * whole packet as a tree, and give nothing of one that is damaged further on.
 */
final class XmpFields {
  /** How deep in one property elements are followed. */
  private static final int MAX_DEPTH = 8;

  /** Characters that XML forbids, such as the zeros with which some cameras end a text. */
  private static final Pattern FORBIDDEN = Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]");

  private final XMLStreamReader in;
  private final Consumer<Metadata.Value> values;

  private XmpFields(XMLStreamReader in, Consumer<Metadata.Value> values) {
    this.in = in;
    this.values = values;
  }

  static void read(Bytes packet, Consumer<Metadata.Value> values) throws IOException {
    Bytes start = packet.slice(0, Math.min(packet.size(), MetadataReader.MAX_BLOCK_BYTES));
    try (var _ = MemoryLedger.charge(MetadataReader.memory(start.size()))) {
      String text = FORBIDDEN.matcher(decode(start)).replaceAll("");
      if (!text.isBlank()) {
        XMLStreamReader in = XmpFilter.atRdf(text.substring(Math.max(0, text.indexOf('<'))));
        if (in.isStartElement()) {
          new XmpFields(in, values).readDescriptions();
        }
      }
    } catch (XMLStreamException | MissingResourceException malformed) {
      // The JDK's parser lacks the messages for some faults, and throws that in their place.
      throw new IOException(malformed);
    }
  }

  private static String decode(Bytes packet) {
    if (packet.has(0, "\376\377") || packet.has(0, "\0<")) {
      return new String(packet.toArray(), StandardCharsets.UTF_16BE);
    }
    if (packet.has(0, "\377\376") || packet.has(0, "<\0")) {
      return new String(packet.toArray(), StandardCharsets.UTF_16LE);
    }
    // A packet that was cut at the limit may end within a character.
    long end = packet.size();
    while (end > 0 && packet.u8(end - 1) >= 0x80) {
      end--;
    }
    return MetadataReader.text(packet.slice(0, end));
  }

  /** Only the outermost descriptions count. Inner ones are of other documents, such as layers. */
  private void readDescriptions() throws XMLStreamException {
    while (nextChild()) {
      for (int i = 0; i < in.getAttributeCount(); i++) {
        String text = in.getAttributeValue(i);
        XmpProperty.named(in.getAttributeName(i))
            .filter(property -> property.member().isEmpty())
            .ifPresent(property -> values.accept(new Metadata.Value(property.field(), text)));
      }
      while (nextChild()) {
        Optional<XmpProperty> property = XmpProperty.named(in.getName());
        if (property.isPresent()) {
          readValues(property.get(), property.get().member().isEmpty(), 0);
        } else {
          XmpFilter.skip(in);
        }
      }
    }
  }

  /** Moves to the start of the next element within this one, or else to this one's end. */
  private boolean nextChild() throws XMLStreamException {
    do {
      in.next();
    } while (!in.isStartElement() && !in.isEndElement());
    return in.isStartElement();
  }

  /**
   * Reads an element to its end, through any of RDF's lists and structures.
   *
   * @param wanted whether the element's own text is a value, which that of a structure is not
   */
  private void readValues(XmpProperty property, boolean wanted, int depth)
      throws XMLStreamException {
    String language = attribute(XMLConstants.XML_NS_URI, "lang");
    var text = new StringBuilder(attribute(XmpFilter.RDF, "resource"));
    String uri = property.namespace().uri;
    values.accept(new Metadata.Value(property.field(), attribute(uri, property.member())));
    while (in.next() != XMLStreamConstants.END_ELEMENT) {
      if (in.isCharacters()) {
        text.append(in.getText());
      } else if (in.isStartElement()) {
        boolean member = in.getName().equals(new QName(uri, property.member()));
        if (depth < MAX_DEPTH && (member || XmpFilter.RDF.equals(in.getNamespaceURI()))) {
          readValues(property, wanted || member, depth + 1);
        } else {
          XmpFilter.skip(in);
        }
      }
    }
    if (wanted) {
      boolean translated = property.form() == XmpProperty.Form.LANGUAGES;
      values.accept(
          new Metadata.Value(property.field(), translated ? language : "", text.toString()));
    }
  }

  private String attribute(String namespace, String name) {
    return Objects.requireNonNullElse(in.getAttributeValue(namespace, name), "");
  }
}
