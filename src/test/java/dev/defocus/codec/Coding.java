package dev.defocus.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.exr.ExrCodec;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.heif.HeifCodec;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.work.Workers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;

/** Runs the codecs for tests. */
public final class Coding {
  public static final Codecs NATIVE = new Codecs(true);
  public static final Codecs PORTABLE = new Codecs(false);

  private Coding() {}

  public static List<OutputFormat> writable() {
    return NATIVE.writable().stream().filter(format -> format.holds(SampleType.BYTE)).toList();
  }

  /** With the optional libraries, which must then be there, or without them. */
  public static Codecs codecs(boolean withLibraries) {
    if (withLibraries) {
      Needs.that(NATIVE.libraries().get("jpeg").equals("libjpeg-turbo"), "libjpeg-turbo");
    }
    return withLibraries ? NATIVE : PORTABLE;
  }

  public static void needsLibheif() {
    Needs.that(NATIVE.readable().containsAll(List.of(HeifCodec.HEIC, HeifCodec.AVIF)), "libheif");
  }

  public static void needsOpenExr() {
    Needs.that(NATIVE.readable().contains(ExrCodec.FORMAT), "libOpenEXRCore");
  }

  public static byte[] fixture(String name) {
    try {
      return Files.readAllBytes(Path.of("src/test/resources/fixtures", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ImageFile open(byte[] file) {
    return NATIVE.open(MemorySegment.ofArray(file), new Warnings());
  }

  /** The warnings from reading a file's header. */
  public static List<Warning> warnings(byte[] file) {
    var warnings = new Warnings();
    NATIVE.open(MemorySegment.ofArray(file), warnings);
    return warnings.all();
  }

  public static Image decode(byte[] file) {
    return decode(NATIVE, file);
  }

  public static Image decode(Codecs codecs, byte[] file) {
    return decode(codecs, file, Workers.SERIAL);
  }

  public static Image decode(Codecs codecs, byte[] file, Workers workers) {
    try (var store = new PixelStore()) {
      Image image = codecs.open(MemorySegment.ofArray(file), new Warnings()).decode(store, workers);
      return new Image(
          image.layout(),
          Pictures.blank(image.layout()).samples().copyFrom(image.samples()),
          image.colour(),
          image.resolution());
    }
  }

  public static byte[] encode(Codecs codecs, Image image, OutputFormat format, int quality)
      throws IOException {
    var file = new ByteArrayOutputStream();
    codecs.encode(
        image,
        new OutputPlan(format, OutputSettings.DEFAULT.withQuality(quality)),
        file,
        Workers.SERIAL);
    return file.toByteArray();
  }

  public static void assertRefused(Codecs codecs, byte[] file, ErrorCode fault, String words) {
    assertThatThrownBy(() -> decode(codecs, file))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(ImageException.class, e -> assertThat(e.code()).isEqualTo(fault));
  }

  public static void assertDamaged(byte[] file, String words) {
    assertRefused(NATIVE, file, ErrorCode.DAMAGED_IMAGE, words);
  }

  /** Where these Latin-1 characters first are, as they must be somewhere. */
  public static int indexOf(byte[] file, String text) {
    int at = new String(file, ISO_8859_1).indexOf(text);
    assertThat(at).as(text).isNotNegative();
    return at;
  }

  public static byte[] replace(byte[] file, String text, String other) {
    return new String(file, ISO_8859_1).replace(text, other).getBytes(ISO_8859_1);
  }

  public static byte[] join(byte[]... parts) {
    var whole = new ByteArrayOutputStream();
    Stream.of(parts).forEach(whole::writeBytes);
    return whole.toByteArray();
  }

  public static byte[] insert(byte[] file, int at, byte[]... parts) {
    return join(Arrays.copyOf(file, at), join(parts), Arrays.copyOfRange(file, at, file.length));
  }

  /** A PNG with more chunks after its header. */
  public static byte[] withChunks(byte[] png, byte[]... chunks) {
    return insert(png, 33, chunks);
  }

  public static byte[] withOrientation(byte[] png, int orientation) {
    return withChunks(png, PngChunks.frame("eXIf", exif(orientation)));
  }

  public static byte[] chunk(String name, String hex) {
    return PngChunks.frame(name, HexFormat.of().parseHex(hex));
  }

  public static byte[] exif(int orientation) {
    return HexFormat.of()
        .parseHex(
            "4d4d002a00000008"
                + "0001"
                + "011200030000000100"
                + "%02x".formatted(orientation)
                + "0000"
                + "00000000");
  }

  public static byte[] deflate(byte[] bytes) throws IOException {
    return new DeflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
  }

  /** Samples of any width, highest bit first, padded to a whole byte. */
  public static byte[] pack(int bits, int... samples) {
    byte[] packed = new byte[Math.ceilDiv(bits * samples.length, 8)];
    for (int bit = 0; bit < bits * samples.length; bit++) {
      packed[bit / 8] |=
          (byte) (((samples[bit / bits] >> (bits - 1 - bit % bits)) & 1) << (7 - bit % 8));
    }
    return packed;
  }
}
