package dev.defocus.codec.format;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a file says about its picture, apart from any format.
 *
 * @param exrHeader the attributes of an OpenEXR header that another such header may have
 * @param unreadable the kinds of block that could not be read whole, such as XMP
 */
public record Metadata(List<Value> values, List<Attribute> exrHeader, List<String> unreadable)
    implements Serializable {
  public static final Metadata NONE = new Metadata(List.of(), List.of(), List.of());

  /**
   * One value of a field. Its text holds no control character but tabs and line feeds, so that
   * every format can store it as text.
   *
   * @param language a tag such as {@code de-CH}, or empty for the default language
   */
  public record Value(MetadataField field, String language, String text) implements Serializable {
    private static final Pattern LANGUAGE = Pattern.compile("(?i)(?!x-default$)[a-z0-9-]{1,35}");
    private static final Pattern NOT_TEXT =
        Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\n]]");

    public Value {
      language = LANGUAGE.matcher(language).matches() ? language : "";
      text =
          NOT_TEXT.matcher(text.replace("\r\n", "\n").replace('\r', '\n')).replaceAll("").strip();
    }

    public Value(MetadataField field, String text) {
      this(field, "", text);
    }
  }

  /** One attribute of an OpenEXR header, with its value as it is stored. */
  @SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared.
  public record Attribute(String name, String type, byte[] value) implements Serializable {}

  public List<Value> of(MetadataField field) {
    return values.stream().filter(value -> value.field == field).toList();
  }

  /**
   * A field as one text, for a format that has no lists or languages. It is in the default language
   * if there is one, and items are separated by semicolons.
   */
  public Optional<String> text(MetadataField field) {
    List<Value> all = of(field);
    List<String> usual =
        all.stream().filter(value -> value.language.isEmpty()).map(Value::text).toList();
    return usual.isEmpty()
        ? all.stream().map(Value::text).findFirst()
        : Optional.of(String.join("; ", usual));
  }
}
