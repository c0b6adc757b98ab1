package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataField;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes the allowed fields as the tags of EXIF, which are also those of a TIFF file. */
public final class ExifFields {
  private static final int VERSION = 0x9000;
  private static final int SUBJECT_AREA = 0x9214;
  private static final int SUBJECT_LOCATION = 0xa214;
  private static final int PIXEL_WIDTH = 0xa002;
  private static final int PIXEL_HEIGHT = 0xa003;

  /** Phones that found no subject state an area within this share of the picture's centre. */
  private static final double CENTRED = 0.01;

  private static final Pattern QUOTIENT =
      Pattern.compile("([+-]?1?\\d{1,9})(?:/(?!0)(1?\\d{1,9}))?");

  private enum Type {
    TEXT,
    DATE,
    FRACTION,
    SIGNED_FRACTION,
    SHORT
  }

  /**
   * Where EXIF keeps one field.
   *
   * @param zone the tag of a date's time zone, which is always in the camera's directory
   */
  private record Tag(MetadataField field, int number, Type type, int zone) {
    Tag(MetadataField field, int number, Type type) {
      this(field, number, type, 0);
    }

    /** Whether it is in the camera's directory, as those after the copyright are. */
    boolean isCamera() {
      return number > 0x8298;
    }
  }

  private static final List<Tag> TAGS =
      List.of(
          new Tag(MetadataField.DESCRIPTION, 0x010e, Type.TEXT),
          new Tag(MetadataField.CAMERA_MAKE, 0x010f, Type.TEXT),
          new Tag(MetadataField.CAMERA_MODEL, 0x0110, Type.TEXT),
          new Tag(MetadataField.CREATOR, 0x013b, Type.TEXT),
          new Tag(MetadataField.RIGHTS, 0x8298, Type.TEXT),
          new Tag(MetadataField.DATE_MODIFIED, 0x0132, Type.DATE, 0x9010),
          new Tag(MetadataField.DATE_TAKEN, 0x9003, Type.DATE, 0x9011),
          new Tag(MetadataField.DATE_DIGITISED, 0x9004, Type.DATE, 0x9012),
          new Tag(MetadataField.EXPOSURE_TIME, 0x829a, Type.FRACTION),
          new Tag(MetadataField.F_NUMBER, 0x829d, Type.FRACTION),
          new Tag(MetadataField.ISO_SPEED, 0x8827, Type.SHORT),
          new Tag(MetadataField.EXPOSURE_BIAS, 0x9204, Type.SIGNED_FRACTION),
          new Tag(MetadataField.FOCAL_LENGTH, 0x920a, Type.FRACTION),
          new Tag(MetadataField.FOCAL_LENGTH_35MM, 0xa405, Type.SHORT),
          new Tag(MetadataField.LENS_MAKE, 0xa433, Type.TEXT),
          new Tag(MetadataField.LENS_MODEL, 0xa434, Type.TEXT));

  private ExifFields() {}

  /** One damaged tag does not hide the others, so the damage is thrown only at the end. */
  static void read(Bytes block, Consumer<Metadata.Value> values) throws IOException {
    TiffDirectory main = Exif.directory(block);
    if (!main.file().has(0, "II") && !main.file().has(0, "MM")) {
      throw new IOException("The block is no TIFF structure");
    }
    boolean damaged = false;
    Optional<TiffDirectory> camera = Optional.empty();
    try {
      camera = Exif.cameraTags(main);
    } catch (OutsideFileException outside) {
      damaged = true;
    }
    for (Tag tag : TAGS) {
      try {
        // TIFF/EP and some converters put the camera's tags into the main directory.
        TiffDirectory directory = camera.filter(tags -> tags.has(tag.number)).orElse(main);
        value(tag, directory, camera)
            .ifPresent(text -> values.accept(new Metadata.Value(tag.field, text)));
      } catch (OutsideFileException outside) {
        damaged = true;
      }
    }
    try {
      camera.ifPresent(tags -> readSubject(tags, values));
    } catch (OutsideFileException _) {
      // The subject never reaches a result, so losing it is no cause for a warning.
    }
    if (damaged) {
      throw new IOException("A tag leads outside the block");
    }
  }

  /** Reads the centre of the main subject, which EXIF gives in pixels. */
  private static void readSubject(TiffDirectory camera, Consumer<Metadata.Value> values) {
    int tag = camera.has(SUBJECT_AREA) ? SUBJECT_AREA : SUBJECT_LOCATION;
    if (camera.count(tag) < 2) {
      return;
    }
    double x = (double) camera.numberAt(tag, 0) / camera.number(PIXEL_WIDTH, 0);
    double y = (double) camera.numberAt(tag, 1) / camera.number(PIXEL_HEIGHT, 0);
    if (Math.abs(x - 0.5) > CENTRED || Math.abs(y - 0.5) > CENTRED) {
      values.accept(new Metadata.Value(MetadataField.FOCUS_X, String.valueOf(x)));
      values.accept(new Metadata.Value(MetadataField.FOCUS_Y, String.valueOf(y)));
    }
  }

  private static Optional<String> value(
      Tag tag, TiffDirectory directory, Optional<TiffDirectory> camera) {
    Optional<Bytes> stored = directory.bytes(tag.number);
    return switch (tag.type) {
      case TEXT -> stored.map(ExifFields::text);
      case DATE -> {
        String zone = camera.flatMap(tags -> tags.bytes(tag.zone)).map(ExifFields::text).orElse("");
        yield stored.flatMap(local -> Dates.fromExif(new Dates.Stated(text(local), zone)));
      }
      case SHORT -> stored.map(_ -> String.valueOf(directory.number(tag.number, 0)));
      case FRACTION, SIGNED_FRACTION ->
          stored
              .filter(pair -> pair.size() == 8 && pair.u32(4) > 0)
              .map(
                  pair ->
                      (tag.type == Type.FRACTION ? pair.u32(0) : pair.s32(0)) + "/" + pair.u32(4));
    };
  }

  /** A copyright may have two texts, the photographer's and the editor's, with a zero between. */
  private static String text(Bytes stored) {
    return MetadataReader.text(stored).replaceAll("\\x00++", "\n").strip();
  }

  /** A TIFF structure of the fields that EXIF has tags for, or nothing if there are none. */
  public static Optional<byte[]> block(Metadata metadata) {
    var tags = new TiffTagWriter();
    write(metadata, tags);
    return tags.isEmpty() ? Optional.empty() : Optional.of(tags.toBytes());
  }

  /** Adds the fields to a directory. Text is UTF-8, as the Metadata Working Group advises. */
  public static void write(Metadata metadata, TiffTagWriter main) {
    var camera = new TiffTagWriter();
    for (Tag tag : TAGS) {
      metadata.text(tag.field).ifPresent(text -> write(tag, text, main, camera));
    }
    if (!camera.isEmpty()) {
      camera.bytes(VERSION, "0232".getBytes(US_ASCII));
      main.directory(Exif.EXIF_DIRECTORY, camera);
    }
  }

  /** A value that does not suit its tag's type is left to XMP. */
  private static void write(Tag tag, String text, TiffTagWriter main, TiffTagWriter camera) {
    TiffTagWriter directory = tag.isCamera() ? camera : main;
    switch (tag.type) {
      case TEXT -> directory.text(tag.number, text);
      case DATE ->
          Dates.toExif(text)
              .ifPresent(
                  date -> {
                    directory.text(tag.number, date.local());
                    if (!date.zone().isEmpty()) {
                      camera.text(tag.zone, date.zone());
                    }
                  });
      case SHORT -> {
        if (text.matches("\\d{1,9}")) {
          directory.shorts(tag.number, Math.min(0xffff, Integer.parseInt(text)), 1);
        }
      }
      case FRACTION, SIGNED_FRACTION -> {
        Matcher parts = QUOTIENT.matcher(text);
        boolean signed = tag.type == Type.SIGNED_FRACTION;
        if (parts.matches() && (signed || !text.startsWith("-"))) {
          int denominator = Integer.parseInt(Objects.requireNonNullElse(parts.group(2), "1"));
          directory.fraction(tag.number, signed, Integer.parseInt(parts.group(1)), denominator);
        }
      }
    }
  }
}
