package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.codec.format.Metadata;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes XMP packets. */
public final class XmpWriter {
  private XmpWriter() {}

  /** A packet of the metadata's fields, or nothing if it has none. */
  public static Optional<byte[]> packet(Metadata metadata) {
    return metadata.values().isEmpty() ? Optional.empty() : Optional.of(packet("", metadata));
  }

  /** A packet that has an RDF description of the caller's before any of the metadata's fields. */
  public static byte[] packet(String description, Metadata metadata) {
    String rdf =
        """
        <x:xmpmeta xmlns:x="adobe:ns:meta/">
        <rdf:RDF xmlns:rdf="%s">
        %s%s
        </rdf:RDF></x:xmpmeta>\
        """
            .formatted(XmpFilter.RDF, description, description(metadata));
    return (metadata.values().isEmpty() ? rdf : wrapped(rdf)).getBytes(UTF_8);
  }

  /** Programs that edit metadata expect this round a packet. Readers of gain maps need none. */
  private static String wrapped(String rdf) {
    return "<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n%s\n<?xpacket end=\"w\"?>"
        .formatted(rdf);
  }

  private static String description(Metadata metadata) {
    List<XmpProperty> properties =
        metadata.values().stream()
            .map(Metadata.Value::field)
            .distinct()
            .map(XmpProperty::holding)
            .toList();
    if (properties.isEmpty()) {
      return "";
    }
    var text = new StringWriter();
    try {
      XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      out.writeStartElement("rdf:Description");
      out.writeAttribute("rdf:about", "");
      for (var namespace : properties.stream().map(XmpProperty::namespace).distinct().toList()) {
        out.writeNamespace(namespace.prefix, namespace.uri);
      }
      for (XmpProperty property : properties) {
        write(property, metadata, out);
      }
      out.writeEndElement();
      out.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  private static void write(XmpProperty property, Metadata metadata, XMLStreamWriter out)
      throws XMLStreamException {
    List<Metadata.Value> values = metadata.of(property.field());
    String first = values.getFirst().text();
    out.writeStartElement(property.namespace().prefix + ":" + property.name());
    if (property.form() == XmpProperty.Form.RESOURCE && first.matches("[^\\s\"]+")) {
      out.writeAttribute("rdf:resource", first);
    } else if (property.form().container.isEmpty()) {
      out.writeCharacters(first);
    } else {
      out.writeStartElement("rdf:" + property.form().container);
      boolean translated = property.form() == XmpProperty.Form.LANGUAGES;
      for (Metadata.Value value : translated ? oneForEachLanguage(values) : values) {
        writeItem(property, value, out);
      }
      out.writeEndElement();
    }
    out.writeEndElement();
  }

  /** The default language comes first, as XMP demands. */
  private static Collection<Metadata.Value> oneForEachLanguage(List<Metadata.Value> values) {
    Map<String, Metadata.Value> byLanguage = new TreeMap<>();
    values.forEach(value -> byLanguage.putIfAbsent(value.language(), value));
    return byLanguage.values();
  }

  private static void writeItem(XmpProperty property, Metadata.Value value, XMLStreamWriter out)
      throws XMLStreamException {
    out.writeStartElement("rdf:li");
    if (property.form() == XmpProperty.Form.LANGUAGES) {
      out.writeAttribute("xml:lang", value.language().isEmpty() ? "x-default" : value.language());
    }
    if (property.member().isEmpty()) {
      out.writeCharacters(value.text());
    } else {
      out.writeAttribute("rdf:parseType", "Resource");
      out.writeStartElement(property.namespace().prefix + ":" + property.member());
      out.writeCharacters(value.text());
      out.writeEndElement();
    }
    out.writeEndElement();
  }
}
