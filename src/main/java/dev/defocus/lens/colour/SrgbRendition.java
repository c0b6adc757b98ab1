package dev.defocus.lens.colour;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.light.Lineariser;
import dev.defocus.lens.light.PixelOp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Reads and writes a picture's light so that it comes out opaque and in sRGB, as a screen without
 * HDR shows it. Any gain map is left aside.
 *
 * @param ignoresAlpha whether transparent pixels show the colour that they store, and not a
 *     backdrop
 */
public record SrgbRendition(Image source, boolean ignoresAlpha, boolean vectors) {
  /**
   * The light behind a transparent pixel. Both dark and bright subjects stand out from this grey.
   */
  private static final float BACKDROP = 0.2f;

  /** How many pixels of a float picture are looked at for light above white. */
  private static final int PROBES = 4096;

  public RowReader reader() {
    ColourEncoding colour = source.colour();
    List<PixelOp> ops = PixelOps.toDisplayLight(source);
    Lineariser stored = Lineariser.of(source, colour.curves(), vectors);
    if (!ignoresAlpha || !source.channels().hasAlpha() || colour.premultiplied()) {
      return new LightReader(source, stored, ops);
    }
    Lineariser opaque =
        (pixels, planes, at, length) -> {
          stored.read(pixels, planes, at, length);
          Arrays.fill(planes[source.channels().colours()], at, at + length, 1);
        };
    return new LightReader(source, opaque, ops);
  }

  /** A writer that takes the {@link #reader}'s planes, and stores them in an RGB image. */
  public RowWriter writer(Image result) {
    Channels channels = source.channels();
    List<PixelOp> ops = new ArrayList<>();
    if (!channels.isGrey()) {
      Primaries.conversion(source.colour().primaries(), null)
          .map(PixelOps::converting)
          .ifPresent(ops::add);
    }
    if (exceedsWhite()) {
      ops.add(PixelOps.toneMap(3));
    }
    var storing = new LightWriter(result, ColourEncoding.SRGB.curves(), ops, vectors);
    if (channels == Channels.RGB) {
      return storing;
    }
    return (x, y, length, planes, at) -> {
      float[][] opaque = new float[3][];
      Arrays.setAll(
          opaque, c -> Arrays.copyOfRange(planes[c % channels.colours()], at, at + length));
      if (channels.hasAlpha()) {
        for (float[] plane : opaque) {
          for (int i = 0; i < length; i++) {
            plane[i] += BACKDROP * (1 - planes[channels.colours()][at + i]);
          }
        }
      }
      storing.write(x, y, length, opaque, 0);
    };
  }

  /** Floats in which under one sample in a hundred is above white are an ordinary picture. */
  private boolean exceedsWhite() {
    if (source.sampleType() != SampleType.FLOAT) {
      return source.colour().hdrCurve().isPresent();
    }
    var random = new SplittableRandom(0);
    Channels channels = source.channels();
    return random
            .longs(PROBES, 0, source.layout().pixels())
            .filter(pixel -> source.get(pixel * channels.count() + channels.colours() / 2) > 1)
            .count()
        > PROBES / 100;
  }
}
