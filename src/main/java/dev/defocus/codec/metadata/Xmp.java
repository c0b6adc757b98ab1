package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.adobe.internal.xmp.XMPException;
import com.adobe.internal.xmp.XMPMetaFactory;
import com.adobe.internal.xmp.options.ParseOptions;
import com.adobe.internal.xmp.properties.XMPPropertyInfo;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/**
 * The values in XMP that say what a file holds. They are found by name, however they are nested.
 */
public final class Xmp {
  public static final Xmp NONE = new Xmp(List.of());

  /** The largest packet that is read. */
  public static final int MAX_BYTES = 32 << 20;

  /** The namespaces that are read. */
  public enum Schema {
    NOTE("ns.adobe.com/xmp/note"),
    GAIN_MAP("ns.adobe.com/hdr-gain-map/1.0"),
    APPLE_PIXELS("ns.apple.com/pixeldatainfo/1.0"),
    APPLE_GAIN_MAP("ns.apple.com/HDRGainMap/1.0"),
    APPLE_DEPTH("ns.apple.com/depthData/1.0"),
    LENS_BLUR_DEPTH("ns.google.com/photos/1.0/depthmap"),
    LENS_BLUR_IMAGE("ns.google.com/photos/1.0/image"),
    DEVICE("ns.google.com/photos/dd/1.0/device"),
    CONTAINER("ns.google.com/photos/dd/1.0/container"),
    ITEM("ns.google.com/photos/dd/1.0/item"),
    CAMERA("ns.google.com/photos/dd/1.0/camera"),
    CAMERA_DEPTH("ns.google.com/photos/dd/1.0/depthmap"),
    CAMERA_IMAGE("ns.google.com/photos/dd/1.0/image");

    private final String namespace;

    Schema(String path) {
      this.namespace = "http://" + path + "/";
    }

    public String namespace() {
      return namespace;
    }

    /** Writers differ over the last slash. */
    static Optional<Schema> at(String namespace) {
      return Stream.of(values())
          .filter(
              schema ->
                  schema.namespace.equals(namespace.endsWith("/") ? namespace : namespace + "/"))
          .findFirst();
    }
  }

  private record Field(
      Schema schema, String parent, String name, String value, Supplier<byte[]> packet) {}

  private static final Pattern LAST_STEP =
      Pattern.compile("(.*?)\\??([^/:?]+:)([^/:\\[]+)(\\[\\d+])?");
  private static final Pattern STAND_IN =
      Pattern.compile(XmpFilter.STAND_IN + "(\\d{1,9}):(\\d{1,9})");

  private final List<Field> fields;

  private Xmp(List<Field> fields) {
    this.fields = fields;
  }

  /** The packet is fetched again for each {@link #binary} value, rather than kept. */
  public static Xmp parse(Format format, Supplier<byte[]> packet) {
    byte[] bytes = packet.get();
    try {
      String rdf = XmpFilter.filter(bytes);
      if (rdf.isEmpty()) {
        return NONE;
      }
      var options = new ParseOptions().setDisallowDoctype(true).setOmitNormalization(true);
      List<Field> fields = new ArrayList<>();
      for (Iterator<?> all = XMPMetaFactory.parseFromString(rdf, options).iterator();
          all.hasNext(); ) {
        var property = (XMPPropertyInfo) all.next();
        Matcher path = LAST_STEP.matcher(Objects.requireNonNullElse(property.getPath(), ""));
        String value = Objects.requireNonNullElse(property.getValue(), "").strip();
        if (!value.isEmpty() && path.matches()) {
          Optional.ofNullable(XMPMetaFactory.getSchemaRegistry().getNamespaceURI(path.group(2)))
              .flatMap(Schema::at)
              .ifPresent(
                  schema ->
                      fields.add(new Field(schema, path.group(1), path.group(3), value, packet)));
        }
      }
      return new Xmp(fields);
    } catch (XMLStreamException | XMPException | RuntimeException e) {
      // Both parsers meet some malformed text with unchecked exceptions.
      throw ImageException.damaged(format, "its XMP is malformed or too large", e);
    }
  }

  public Xmp and(Xmp other) {
    return new Xmp(Stream.concat(fields.stream(), other.fields.stream()).toList());
  }

  public boolean uses(Schema schema) {
    return fields.stream().anyMatch(field -> field.schema == schema);
  }

  /** Each structure that has fields of the schema, in order. */
  public List<Xmp> structures(Schema schema) {
    return fields.stream()
        .filter(field -> field.schema == schema)
        .collect(Collectors.groupingBy(Field::parent, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Xmp::new)
        .toList();
  }

  /** Empty if there is none. */
  public String text(Schema schema, String name) {
    return field(schema, name).map(Field::value).orElse("");
  }

  /** NaN if there is none. */
  public double number(Schema schema, String name) {
    return number(text(schema, name));
  }

  /** One value, or those of a list. Any that is no number is NaN. */
  List<Double> numbers(Schema schema, String name) {
    return fields(schema, name).map(field -> number(field.value)).toList();
  }

  private static double number(String text) {
    try {
      double value = Double.parseDouble(text);
      return Math.abs(value) < 1e15 ? value : Double.NaN;
    } catch (NumberFormatException absent) {
      return Double.NaN;
    }
  }

  /** A base64 value, decoded each time that it is asked for. */
  public Optional<Supplier<Bytes>> binary(Format format, Schema schema, String name) {
    return field(schema, name).map(field -> () -> decode(format, field));
  }

  private static Bytes decode(Format format, Field field) {
    Matcher standIn = STAND_IN.matcher(field.value);
    boolean inPacket = standIn.matches();
    byte[] text = inPacket ? field.packet.get() : field.value.getBytes(UTF_8);
    int end = inPacket ? Integer.parseInt(standIn.group(2)) : text.length;
    int start = inPacket ? Integer.parseInt(standIn.group(1)) : 0;
    // A file can imitate the stand-in, with any positions in it.
    OutsideFileException.check(start, (long) end - start, text.length);
    int length = 0;
    // Line breaks may be written as entities, whose digits are not data.
    boolean inEntity = false;
    for (int at = start; at < end; at++) {
      byte letter = text[at];
      if (!inEntity && letter > ' ' && letter != '&') {
        text[length++] = letter;
      }
      inEntity = letter == '&' || (inEntity && letter != ';');
    }
    try {
      return new Bytes(
          MemorySegment.ofBuffer(Base64.getDecoder().decode(ByteBuffer.wrap(text, 0, length))));
    } catch (IllegalArgumentException e) {
      throw ImageException.damaged(format, "a picture in its XMP is not base64", e);
    }
  }

  private Optional<Field> field(Schema schema, String name) {
    return fields(schema, name).findFirst();
  }

  private Stream<Field> fields(Schema schema, String name) {
    return fields.stream().filter(field -> field.schema == schema && field.name.equals(name));
  }
}
