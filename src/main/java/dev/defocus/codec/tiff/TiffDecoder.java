package dev.defocus.codec.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.Inks;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import org.jspecify.annotations.Nullable;

/**
 * Reads TIFF. {@link TiffBlocks} unpacks the usual kinds, because ImageIO's readers clip floats,
 * lack odd depths, hold a second copy and pass missing data. TwelveMonkeys reads old-style JPEG.
 */
final class TiffDecoder implements Decoder {
  /** The most pages that TIFF can number, at which the count of a loop of them ends. */
  private static final int MOST_PAGES = 65_535;

  private final TiffDirectory tags;
  private final TiffSamples samples;
  private final TiffBlocks blocks;
  private final @Nullable Inks inks;
  private final Header header;

  TiffDecoder(Bytes file, TiffPictures pictures, Warnings warnings) {
    tags = new TiffDirectory(file);
    // A RAW file's first picture is a thumbnail, which must not pass for the photograph.
    if (tags.has(TiffDirectory.DNG_VERSION)
        || file.has(8, "CR\2")
        || (tags.number(TiffDirectory.SUBFILE_TYPE, 0) % 2 == 1
            && tags.has(TiffDirectory.SUB_DIRECTORIES))) {
      throw ImageException.unsupported(
          "This is a camera RAW or DNG file. Develop it, and send it as TIFF or JPEG.");
    }
    samples = TiffSamples.of(tags);
    blocks = new TiffBlocks(tags, samples, pictures);
    if (tags.pages(2) > 1) {
      warnings.add(Dropped.FRAMES);
    }
    if (samples.perPixel() > samples.used()) {
      warnings.add(Dropped.CHANNELS);
    }
    Layout layout =
        new Layout(
            tags.number(TiffDirectory.WIDTH, 0),
            tags.number(TiffDirectory.HEIGHT, 0),
            samples.channels(),
            samples.sampleType());
    Optional<Bytes> profile = tags.bytes(TiffDirectory.ICC_PROFILE);
    inks = samples.meaning() == TiffSamples.Meaning.INKS ? new Inks(profile, warnings) : null;
    Exif exif = Exif.of(tags);
    ColourEncoding unstated =
        layout.sampleType() == SampleType.FLOAT
            ? ColourEncoding.of(ToneCurve.LINEAR)
            : layout.channels().isGrey() ? ColourEncoding.SRGB : exif.colour();
    ColourEncoding colour =
        inks != null
            ? ColourEncoding.SRGB
            : profile
                .map(
                    bytes ->
                        IccProfiles.read(bytes, layout.channels().isGrey(), unstated, warnings))
                .orElse(unstated);
    header = new Header(layout, exif.orientation(), colour, exif.resolution());
  }

  @Override
  public int frames() {
    return tags.pages(MOST_PAGES);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Metadata metadata() {
    return new MetadataReader()
        .xmp(() -> tags.bytes(TiffDirectory.XMP).stream())
        .iptc(() -> tags.bytes(TiffDirectory.IPTC).stream())
        .iptc(() -> tags.bytes(TiffDirectory.PHOTOSHOP).stream())
        .exif(() -> Stream.of(tags.file()))
        .result();
  }

  @Override
  public Footprint workingMemory() {
    Layout layout = header.layout();
    if (!blocks.canUnpack()) {
      return Footprint.heap(2 * layout.bytes());
    }
    return blocks
        .workingMemory()
        .plus(Footprint.offHeap(inks == null ? 0 : Inks.layoutFor(layout).bytes()));
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    if (!blocks.canUnpack()) {
      readWithTwelveMonkeys(into, workers);
    } else if (inks == null) {
      blocks.unpack(sink(into, into), workers);
      blocks.ycbcr().ifPresent(stored -> stored.toRgb(into, workers));
    } else {
      Image stored = Image.blank(Inks.layoutFor(into.layout()), store);
      blocks.unpack(sink(stored, into), workers);
      inks.toSrgb(stored, false, into, workers);
    }
    if (samples.associatedAlpha()) {
      Alpha.unassociate(into, workers);
    }
  }

  private TiffBlocks.Sink sink(Image colours, Image alpha) {
    int white = (1 << Math.min(16, samples.bits())) - 1;
    float[] palette =
        samples.meaning() == TiffSamples.Meaning.PALETTE ? palette(white + 1) : new float[0];
    boolean negative = samples.meaning() == TiffSamples.Meaning.WHITE_IS_ZERO;
    int count = samples.meaning().colours();
    return (x, y, sample, value) -> {
      if (sample == count) {
        alpha.set(alpha.layout().index(x, y) + alpha.channels().colours(), Math.clamp(value, 0, 1));
      } else if (palette.length > 0) {
        for (int c = 0; c < 3; c++) {
          colours.set(
              colours.layout().index(x, y) + c,
              palette[c * (white + 1) + Math.round(value * white)]);
        }
      } else {
        colours.set(colours.layout().index(x, y) + sample, negative ? 1 - value : value);
      }
    };
  }

  /** All the reds, then the greens, then the blues. Old writers used only 8 of the 16 bits. */
  private float[] palette(int size) {
    long[] entries =
        IntStream.range(0, 3 * size)
            .mapToLong(i -> tags.numberAt(TiffDirectory.COLOUR_MAP, i))
            .toArray();
    float white = Arrays.stream(entries).allMatch(entry -> entry < 256) ? 255 : 65535;
    float[] palette = new float[entries.length];
    for (int i = 0; i < palette.length; i++) {
      palette[i] = entries[i] / white;
    }
    return palette;
  }

  private void readWithTwelveMonkeys(Image into, Workers workers) {
    List<String> complaints = new ArrayList<>();
    BufferedImage picture =
        ImageIo.read(
            TiffCodec.FORMAT,
            new TIFFImageReaderSpi().createReaderInstance(null),
            tags.file(),
            workers,
            reader -> {
              if (reader.getWidth(0) != into.width() || reader.getHeight(0) != into.height()) {
                throw ImageException.damaged(TiffCodec.FORMAT, "it states two sizes");
              }
              reader.addIIOReadWarningListener(
                  (_, warning) -> complaints.add(warning.toLowerCase(Locale.ROOT)));
              ImageReadParam raw = reader.getDefaultReadParam();
              raw.setDestinationType(reader.getRawImageType(0));
              return reader.read(0, raw);
            });
    if (complaints.stream()
        .anyMatch(
            complaint -> complaint.contains("premature") || complaint.contains("truncated"))) {
      throw ImageException.damaged(TiffCodec.FORMAT, "image data is missing");
    }
    Rasters.copy(picture, 0, 0, into, workers);
  }
}
