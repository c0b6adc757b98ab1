package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.GainCurve;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Writes JPEG: our own metadata, then a library's image data. */
record JpegEncoder(JpegLibrary library) implements Encoder {
  /** In the order of their codes. */
  static final List<Resolution.Unit> JFIF_UNITS =
      List.of(Resolution.Unit.NONE, Resolution.Unit.INCH, Resolution.Unit.CENTIMETRE);

  /** What fits in a segment behind its length, its label and two bytes of numbering. */
  private static final int PROFILE_PART_BYTES = 65_519;

  /** An error in a gain map is multiplied into the brightest light. */
  private static final int LEAST_GAIN_QUALITY = 90;

  @Override
  public OutputFormat format() {
    return JpegCodec.OUTPUT;
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    return library.encodingMemory(layout, settings.quality());
  }

  @Override
  public Footprint workingMemoryWithGainMap(Layout layout, OutputSettings settings) {
    int quality = gainQuality(settings);
    Footprint each =
        library
            .encodingMemory(layout, quality)
            .plus(Footprint.offHeap(JpegLibrary.mostBytes(layout, quality)));
    return each.plus(each);
  }

  private static int gainQuality(OutputSettings settings) {
    return Math.max(LEAST_GAIN_QUALITY, settings.quality());
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    Metadata metadata = settings.metadata();
    byte[] exif = JpegMetadata.exif(metadata);
    GainMap gains = image.gainMap();
    if (gains == null) {
      byte[] xmp = XmpWriter.packet(metadata).map(JpegMetadata::xmp).orElse(new byte[0]);
      write(image, List.of(exif, xmp), settings.quality(), piece -> piece.writeTo(out), workers);
      return;
    }
    // Ultra HDR states the lengths of both pictures before either, so both are held whole.
    for (Bytes piece :
        UltraHdr.join(
            pieces(image, List.of(exif), settings.quality(), store, workers),
            pieces(gains.codes(), List.of(), gainQuality(settings), store, workers),
            (GainCurve.Stops) gains.meaning().curves().getFirst(),
            metadata)) {
      piece.writeTo(out);
    }
  }

  /**
   * A whole file, whose first piece ends with its metadata. The image data is kept in the store.
   */
  private List<Bytes> pieces(
      Image image, List<byte[]> segments, int quality, PixelStore store, Workers workers)
      throws IOException {
    List<Bytes> pieces = new ArrayList<>();
    write(
        image,
        segments,
        quality,
        piece -> pieces.add(pieces.isEmpty() ? piece : Bytes.join(List.of(piece), store)),
        workers);
    return pieces;
  }

  /**
   * Writes our own start marker, these segments and the profile as one piece, in place of the
   * library's.
   */
  private void write(
      Image image, List<byte[]> segments, int quality, JpegLibrary.Sink out, Workers workers)
      throws IOException {
    var start = new ByteArrayOutputStream();
    start.write(0xff);
    start.write(JpegSegments.START);
    start.write(jfif(image.resolution()));
    segments.forEach(start::writeBytes);
    if (image.colour().profile() != null) {
      writeProfile(image.colour().profile(), start);
    }
    out.accept(new Bytes(start.toByteArray()));
    var first = new AtomicBoolean(true);
    library.encode(
        image,
        quality,
        piece -> out.accept(first.getAndSet(false) ? piece.from(4L + piece.u16(4)) : piece),
        workers);
  }

  private static void writeProfile(byte[] profile, OutputStream out) throws IOException {
    int parts = Math.ceilDiv(profile.length, PROFILE_PART_BYTES);
    for (int part = 0; part < parts; part++) {
      int at = part * PROFILE_PART_BYTES;
      int length = Math.min(PROFILE_PART_BYTES, profile.length - at);
      out.write(
          JpegMarkers.segment(
              JpegSegments.APP2,
              JpegSegments.PROFILE_LABEL,
              ByteBuffer.allocate(2 + length)
                  .put((byte) (part + 1))
                  .put((byte) parts)
                  .put(profile, at, length)
                  .array()));
    }
  }

  /** A whole JFIF segment. */
  static byte[] jfif(@Nullable Resolution resolution) {
    Resolution stated =
        resolution == null ? new Resolution(1, 1, Resolution.Unit.NONE) : resolution;
    // The numbers are whole, and inches round less.
    stated =
        stated.x() == Math.rint(stated.x()) && stated.y() == Math.rint(stated.y())
            ? stated
            : stated.in(Resolution.Unit.INCH);
    int unit = JFIF_UNITS.indexOf(stated.unit());
    return JpegMarkers.segment(
        JpegSegments.APP0,
        "JFIF\0",
        ByteBuffer.allocate(9)
            .putShort((short) 0x0102)
            .put((byte) unit)
            .putShort(density(stated.x()))
            .putShort(density(stated.y()))
            .array());
  }

  private static short density(double value) {
    return (short) Math.clamp(Math.round(value), 1, 65535);
  }
}
