package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.Inks;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads JPEG. */
final class JpegDecoder implements Decoder {

  private final Bytes file;
  private final JpegSegments segments;
  private final JpegStream stream;
  private final JpegLibrary library;
  private final @Nullable Inks inks;
  private final Header header;

  JpegDecoder(Bytes file, JpegLibrary library, Warnings warnings) {
    this.file = file;
    this.library = library;
    segments = new JpegSegments(file);
    stream = new JpegStream(segments, segments.isTransformed());
    JpegFrame frame = segments.frame();
    boolean grey = frame.components() == 1;
    Optional<Bytes> embedded = segments.profile();
    inks = frame.components() == 4 ? new Inks(embedded, warnings) : null;
    Exif exif = segments.exif().map(Exif::read).orElse(Exif.NONE);
    ColourEncoding unstated = frame.components() == 3 ? exif.colour() : ColourEncoding.SRGB;
    ColourEncoding colour =
        embedded
            .filter(_ -> inks == null)
            .map(profile -> IccProfiles.read(profile, grey, unstated, warnings))
            .orElse(unstated);
    header =
        new Header(
            new Layout(frame.width(), frame.height(), Channels.of(grey, false), SampleType.BYTE),
            exif.orientation(),
            colour,
            jfifResolution().orElse(exif.resolution()));
    if (contents().hasExtraPictures()) {
      warnings.add(
          WarningCode.EXTRA_PICTURES_DROPPED,
          "The file's further pictures, such as a preview or a second view, were left out.");
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Decoder reducedBy(int most) {
    int reduction = Integer.highestOneBit(Math.min(most, library.mostReduction()));
    return reduction == 1 ? this : new ReducedDecoder(this, reduction);
  }

  @Override
  public JpegContents contents() {
    return new JpegContents(file, segments, header);
  }

  @Override
  public Metadata metadata() {
    return JpegMetadata.read(segments);
  }

  @Override
  public Footprint workingMemory() {
    long pixels = header.layout().pixels();
    // With more than one scan, libjpeg holds every coefficient in two bytes.
    long coefficients =
        segments.scans() > 1 || segments.frame().progressive()
            ? 2 * pixels * segments.frame().components()
            : 0;
    return stream.memory().plus(Footprint.offHeap(coefficients + (inks == null ? 0 : 4 * pixels)));
  }

  @Override
  public boolean isParallel() {
    return stream.isParallel();
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    Image stored = inks == null ? into : Image.blank(Inks.layoutFor(into.layout()), store);
    stream.decode(library, stored, store, workers);
    if (inks != null) {
      // Adobe's programs store inks inverted, and viewers take every file for theirs.
      inks.toSrgb(stored, true, into, workers);
    }
  }

  private Optional<Resolution> jfifResolution() {
    return segments.find(JpegSegments.APP0, "JFIF\0").stream()
        .filter(jfif -> jfif.size() >= 7 && jfif.u8(2) <= 2)
        // Equal numbers with no unit are how JFIF says nothing.
        .filter(jfif -> jfif.u8(2) != 0 || jfif.u16(3) != jfif.u16(5))
        .findFirst()
        .map(
            jfif ->
                Resolution.ofStated(
                    jfif.u16(3), jfif.u16(5), JpegEncoder.JFIF_UNITS.get(jfif.u8(2))));
  }
}
