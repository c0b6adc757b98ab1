package dev.defocus.codec;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.awt.Color;
import java.awt.color.CMMException;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;

/**
 * Converts grey to RGB, and flattens transparency onto a background colour. It mixes stored values
 * and not linear light, as browsers and viewers do.
 */
final class ChannelConversion {
  private ChannelConversion() {}

  static void convert(Image from, Image to, int background, Workers workers) {
    float[] behind = inOwnValues(background, to.colour());
    int colours = from.channels().colours();
    int wanted = to.channels().colours();
    boolean keepsAlpha = to.channels().hasAlpha();
    workers.forEachRow(
        from.height(),
        y -> {
          for (int x = 0; x < from.width(); x++) {
            long source = from.layout().index(x, y);
            long target = to.layout().index(x, y);
            float alpha = from.channels().hasAlpha() ? from.get(source + colours) : 1;
            float cover = keepsAlpha ? 1 : alpha;
            for (int c = 0; c < wanted; c++) {
              to.set(
                  target + c,
                  cover * from.get(source + Math.min(c, colours - 1)) + (1 - cover) * behind[c]);
            }
            if (keepsAlpha) {
              to.set(target + wanted, alpha);
            }
          }
        });
  }

  private static float[] inOwnValues(int srgb, ColourEncoding colour) {
    float[] values = new Color(srgb).getRGBColorComponents(null);
    if (colour.profile() == null || srgb == 0 || srgb == 0xffffff) {
      return values;
    }
    try {
      return new ICC_ColorSpace(ICC_Profile.getInstance(colour.profile())).fromRGB(values);
    } catch (IllegalArgumentException | CMMException cannotBeInverted) {
      return values;
    }
  }
}
