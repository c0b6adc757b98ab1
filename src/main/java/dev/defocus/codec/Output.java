package dev.defocus.codec;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.metadata.IccWriter;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.ToneCurve;
import dev.defocus.work.Workers;
import java.util.Objects;

/** How a result is to be written. */
public record Output(OutputFormat format, OutputSettings settings) {
  /** The layout that the blur should produce from a source's. */
  public Layout blurredLayout(Layout source) {
    Depth wanted = Objects.requireNonNullElse(settings.depth(), source.depth());
    return source.with(format.holds(wanted) ? wanted : format.deepest());
  }

  /** The layout that is encoded. */
  public Layout encodedLayout(Layout source) {
    Channels channels = source.channels();
    int background = settings.background();
    boolean flattened = !format.holds(OutputFormat.Feature.ALPHA) && channels.hasAlpha();
    boolean tinted = flattened && background != (background & 0xff) * 0x010101;
    return blurredLayout(source)
        .with(
            Channels.of(
                channels.isGrey() && !tinted && format.holds(OutputFormat.Feature.GREY),
                channels.hasAlpha() && !flattened));
  }

  /**
   * The source's colour encoding if the file can state it. Otherwise the same primaries under
   * sRGB's curve, which the blur can write as cheaply as any other.
   */
  public ColourEncoding colourFor(Layout source, ColourEncoding colour) {
    Layout encoded = encodedLayout(source);
    boolean grey = source.channels().isGrey();
    boolean stated =
        colour.profile() != null
            || encoded.depth() == Depth.FLOAT
            || (format.holds(OutputFormat.Feature.PNG_CHUNKS) && !colour.pngChunks().isEmpty());
    boolean suitsChannels = grey == encoded.channels().isGrey();
    // Linear light in integers would band in the shadows.
    boolean suitsDepth =
        source.depth() != Depth.FLOAT
            || encoded.depth() == Depth.FLOAT
            || !colour.curves().contains(ToneCurve.LINEAR);
    if (stated && suitsChannels && suitsDepth) {
      return colour;
    }
    return grey || colour.primaries() == null
        ? ColourEncoding.SRGB
        : IccWriter.withSrgbCurve(colour.primaries());
  }

  /** The blurred image with the channels that the format holds. */
  public Image fit(Image blurred, PixelStore store, Workers workers) {
    Layout encoded = encodedLayout(blurred.layout());
    if (encoded.equals(blurred.layout())) {
      return blurred;
    }
    Image fitted = blurred.blankLike(encoded, store);
    ChannelConversion.convert(blurred, fitted, settings.background(), workers);
    return store.replace(blurred, fitted);
  }
}
