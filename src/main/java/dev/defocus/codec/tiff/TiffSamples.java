package dev.defocus.codec.tiff;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.image.Channels;
import dev.defocus.image.SampleType;
import java.util.Set;
import java.util.stream.LongStream;

/** What the samples of a TIFF's pixel are. */
record TiffSamples(
    Meaning meaning,
    int perPixel,
    int bits,
    boolean floats,
    boolean alpha,
    boolean associatedAlpha) {
  private static final int MAX_PER_PIXEL = 16;

  /** The photometric interpretations that we read. */
  enum Meaning {
    WHITE_IS_ZERO(1),
    GREY(1),
    RGB(3),
    PALETTE(1),
    INKS(4),
    YCBCR(3);

    private final int colours;

    Meaning(int colours) {
      this.colours = colours;
    }

    /** How many samples hold colour. */
    int colours() {
      return colours;
    }
  }

  static TiffSamples of(TiffDirectory tags) {
    int perPixel = tags.number(TiffDirectory.SAMPLES_PER_PIXEL, 1);
    int bits = tags.number(TiffDirectory.BITS_PER_SAMPLE, 1);
    Meaning meaning = meaning(tags, perPixel, bits);
    if (perPixel < meaning.colours() || perPixel > MAX_PER_PIXEL || bits == 0) {
      throw ImageException.damaged(
          TiffCodec.FORMAT, "it states " + perPixel + " samples of " + bits + " bits in a pixel");
    }
    int format = tags.number(TiffDirectory.SAMPLE_FORMAT, 1);
    boolean floats = format == 3;
    boolean even =
        LongStream.range(0, Math.min(perPixel, tags.count(TiffDirectory.BITS_PER_SAMPLE)))
            .allMatch(i -> tags.numberAt(TiffDirectory.BITS_PER_SAMPLE, i) == bits);
    boolean known =
        floats
            ? Set.of(16, 32, 64).contains(bits)
            : (format == 1 || format == 4) && (bits <= 16 || bits == 32);
    if (!even || !known || (meaning == Meaning.PALETTE && (floats || bits > 16))) {
      throw unsupported(
          !even
              ? "samples of mixed depths"
              : bits
                  + "-bit "
                  + (floats ? "float" : format == 1 ? "integer" : "signed or complex")
                  + " samples");
    }
    // Some writers leave out the tag that says an extra sample is alpha.
    int extra = perPixel > meaning.colours() ? tags.number(TiffDirectory.EXTRA_SAMPLES, 2) : 0;
    return new TiffSamples(meaning, perPixel, bits, floats, extra != 0, extra == 1);
  }

  private static Meaning meaning(TiffDirectory tags, int perPixel, int bits) {
    int photometric = tags.number(TiffDirectory.PHOTOMETRIC, perPixel >= 3 ? 2 : bits == 1 ? 0 : 1);
    return switch (photometric) {
      case 0 -> Meaning.WHITE_IS_ZERO;
      case 1 -> Meaning.GREY;
      case 2 -> Meaning.RGB;
      case 3 -> Meaning.PALETTE;
      case 5 -> {
        if (tags.number(TiffDirectory.INK_SET, 1) != 1) {
          throw unsupported("inks other than CMYK");
        }
        yield Meaning.INKS;
      }
      case 6 -> perPixel == 1 ? Meaning.GREY : Meaning.YCBCR;
      case 8, 9, 10 -> throw unsupported("Lab colour");
      default -> throw unsupported("photometric interpretation " + photometric);
    };
  }

  static ImageException unsupported(String what) {
    return ImageException.unsupported(
        "TIFF with "
            + what
            + " is not read. Save it as RGB or grey, with LZW, Deflate or no compression.");
  }

  /** How many of a pixel's samples we keep. */
  int used() {
    return meaning.colours() + (alpha ? 1 : 0);
  }

  Channels channels() {
    return Channels.of(meaning == Meaning.GREY || meaning == Meaning.WHITE_IS_ZERO, alpha);
  }

  SampleType sampleType() {
    return floats && meaning != Meaning.INKS
        ? SampleType.FLOAT
        : bits > 8 ? SampleType.SHORT : SampleType.BYTE;
  }
}
