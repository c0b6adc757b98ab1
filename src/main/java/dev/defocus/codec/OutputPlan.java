package dev.defocus.codec;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.format.Windows;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.IccWriter;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Objects;

/**
 * How a result is to be written.
 *
 * @param hdr whether the result keeps light above white, as floats, PQ or a gain map, depending on
 *     its format
 */
public record OutputPlan(OutputFormat format, OutputSettings settings, boolean hdr) {
  public OutputPlan(OutputFormat format, OutputSettings settings) {
    this(format, settings, false);
  }

  public OutputPlan with(Metadata metadata) {
    return new OutputPlan(format, settings.with(metadata), hdr);
  }

  public OutputPlan with(Windows windows) {
    return new OutputPlan(format, settings.with(windows), hdr);
  }

  public boolean isLossy() {
    return format.holds(OutputFormat.Feature.LOSSY) && !settings.lossless();
  }

  public boolean hasGainMap() {
    return hdr && format.holds(OutputFormat.Feature.GAIN_MAP);
  }

  private boolean isPq() {
    return hdr && format.holds(OutputFormat.Feature.PQ);
  }

  /** The layout that the blur writes: that of the source, with the sample type to be encoded. */
  public Layout blurredLayout(Layout source) {
    if (isPq()) {
      return source.with(SampleType.SHORT);
    }
    SampleType wanted = Objects.requireNonNullElse(settings.sampleType(), source.sampleType());
    boolean deepest =
        hdr || format.holds(OutputFormat.Feature.ONLY_FLOATS) || !format.holds(wanted);
    return source.with(deepest ? format.deepest() : wanted);
  }

  /** The layout that the encoder gets, with the channels that the format holds. */
  public Layout encodedLayout(Layout source) {
    Channels channels = source.channels();
    int background = settings.background();
    boolean flattened = !format.holds(OutputFormat.Feature.ALPHA) && channels.hasAlpha();
    boolean tinted = flattened && background != (background & 0xff) * 0x010101;
    // Google's libultrahdr refuses a gain map on a grey picture.
    boolean holdsGrey = format.holds(OutputFormat.Feature.GREY) && !hasGainMap();
    return blurredLayout(source)
        .with(
            Channels.of(
                channels.isGrey() && !tinted && holdsGrey, channels.hasAlpha() && !flattened));
  }

  /** The colour encoding that the blur writes, for a source of this layout and colour. */
  public ColourEncoding colourFor(Layout source, ColourEncoding own) {
    ColourEncoding colour =
        settings.colourSpace() == OutputSettings.ColourSpace.SRGB
                || format.holds(OutputFormat.Feature.PALETTE)
            ? ColourEncoding.SRGB.withPremultiplied(own.premultiplied())
            : own;
    if (isPq()) {
      return Cicp.pqFor(source.channels().isGrey() ? null : colour.primaries());
    }
    if (blurredLayout(source).sampleType() == SampleType.FLOAT) {
      return floatColour(source, colour);
    }
    // HDR curves and untagged floats have no defined look on an SDR display, and their primaries
    // may be very wide, so they become sRGB.
    boolean light =
        colour.hdrCurve().isPresent()
            || (source.sampleType() == SampleType.FLOAT && colour.profile() == null);
    return light ? ColourEncoding.SRGB : integerColour(source, colour);
  }

  /**
   * A float result is linear with sRGB's primaries, unless the file can state a float source's
   * colour.
   */
  private ColourEncoding floatColour(Layout source, ColourEncoding colour) {
    boolean floats = source.sampleType() == SampleType.FLOAT;
    boolean ofLight = format.holds(OutputFormat.Feature.ONLY_FLOATS);
    if (floats && !ofLight && colour.profile() != null) {
      return colour;
    }
    Primaries own = colour.primaries();
    boolean stated = floats && ofLight && own != null && !own.chromaticities().isEmpty();
    return ColourEncoding.of(ToneCurve.LINEAR, stated ? own : null)
        .withPremultiplied(source.channels().hasAlpha() && (ofLight || colour.premultiplied()));
  }

  /**
   * An integer result keeps the source's encoding if the file can state it. Otherwise it keeps the
   * primaries under sRGB's curve, which the blur can write as cheaply as any other.
   */
  private ColourEncoding integerColour(Layout source, ColourEncoding colour) {
    boolean grey = source.channels().isGrey();
    boolean stated =
        colour.profile() != null
            || (format.holds(OutputFormat.Feature.PNG_CHUNKS) && !colour.pngChunks().isEmpty());
    boolean suitsChannels = grey == encodedLayout(source).channels().isGrey();
    // Linear light in integers would band in the shadows.
    boolean suitsDepth =
        source.sampleType() != SampleType.FLOAT || !colour.curves().contains(ToneCurve.LINEAR);
    if (stated && suitsChannels && suitsDepth) {
      return colour;
    }
    return grey || colour.primaries() == null
        ? ColourEncoding.SRGB
        : IccWriter.withSrgbCurve(colour.primaries());
  }

  /** Warns if the source has light where its alpha is 0, and the result cannot keep that. */
  public void warnOfLoss(Image source, Warnings warnings, Workers workers) {
    if (source.colour().premultiplied()
        && !(hdr && colourFor(source.layout(), source.colour()).premultiplied())
        && Alpha.leavesLightUncovered(source, workers)) {
      warnings.add(
          WarningCode.LIGHT_WITHOUT_ALPHA_DROPPED,
          "Light that has no alpha, such as a flame's, was left out. Only EXR and float TIFF keep"
              + " it.");
    }
  }

  /** The memory that {@link #convert} takes besides the blurred image. */
  public Footprint conversionMemory(Layout blurred) {
    Layout encoded = encodedLayout(blurred);
    // A gain map needs an 8-bit copy, and before that a 16-bit one if alpha is flattened.
    int copies = encoded.equals(blurred) ? (hasGainMap() ? 1 : 0) : (hasGainMap() ? 4 : 1);
    return Footprint.offHeap(copies * encoded.bytes());
  }

  /**
   * Converts the blurred image to the channels that the format holds, and any gain map to 8 bits.
   */
  public Image convert(Image blurred, PixelStore store, Workers workers) {
    Layout encoded = encodedLayout(blurred.layout());
    Image fitted = blurred;
    GainMap gains = blurred.gainMap();
    if (!encoded.equals(blurred.layout())) {
      fitted = blurred.blankLike(encoded, store);
      ChannelConversion.convert(blurred, fitted, settings.background(), workers);
      if (gains != null && blurred.channels().hasAlpha()) {
        gains = GainMapFit.flattened(gains, blurred, fitted, store, workers);
      }
      store.release(blurred.samples());
    }
    return gains == null ? fitted : fitted.with(GainMapFit.inBytes(gains, store, workers));
  }
}
