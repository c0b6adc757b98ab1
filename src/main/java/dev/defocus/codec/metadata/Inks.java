package dev.defocus.codec.metadata;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Workers;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns CMYK into sRGB: by its profile, or else by plain multiplication as browsers do. */
public final class Inks {
  private static final int PIXELS_AT_ONCE = 1 << 16;

  private final @Nullable ColorConvertOp conversion;

  public Inks(Optional<Bytes> profile, Warnings warnings) {
    conversion = profile.map(bytes -> conversion(bytes, warnings)).orElse(null);
  }

  /** A layout that holds the four inks of an image's pixels, in the place of RGBA. */
  public static Layout layoutFor(Layout image) {
    return image.with(Channels.RGBA);
  }

  private static @Nullable ColorConvertOp conversion(Bytes bytes, Warnings warnings) {
    if (bytes.size() <= IccProfiles.MAX_BYTES && bytes.has(16, "CMYK")) {
      IccProfiles.charge(bytes.size());
      try {
        var conversion =
            new ColorConvertOp(
                new ICC_Profile[] {
                  ICC_Profile.getInstance(bytes.toArray()),
                  ICC_Profile.getInstance(ColorSpace.CS_sRGB)
                },
                null);
        // Only using a profile shows whether it works.
        conversion.filter(raster(1, 1, 4), raster(1, 1, 3));
        return conversion;
      } catch (IllegalArgumentException | CMMException unusable) {
        IccProfiles.ignored(ColourEncoding.SRGB, warnings);
        return null;
      }
    }
    IccProfiles.ignored(ColourEncoding.SRGB, warnings);
    return null;
  }

  /** Fills the colour channels of {@code into}. With {@code inverted}, 0 is full ink. */
  public void toSrgb(Image inks, boolean inverted, Image into, Workers workers) {
    int count = into.channels().count();
    long pixels = into.layout().pixels();
    WritableRaster cmyk = raster((int) Math.min(pixels, PIXELS_AT_ONCE), 1, 4);
    WritableRaster rgb = raster(cmyk.getWidth(), 1, 3);
    short[] amounts = ((DataBufferUShort) cmyk.getDataBuffer()).getData();
    short[] colours = ((DataBufferUShort) rgb.getDataBuffer()).getData();
    for (long first = 0; first < pixels; first += PIXELS_AT_ONCE) {
      workers.checkpoint();
      int length = (int) Math.min(PIXELS_AT_ONCE, pixels - first);
      for (int i = 0; i < 4 * length; i++) {
        float stored = Math.clamp(inks.get(4 * first + i), 0, 1);
        amounts[i] = (short) Math.round(65535 * (inverted ? 1 - stored : stored));
      }
      if (conversion != null) {
        conversion.filter(cmyk, rgb);
      }
      for (int i = 0; i < length; i++) {
        for (int c = 0; c < 3; c++) {
          into.set(
              (first + i) * count + c,
              conversion != null
                  ? share(colours[3 * i + c])
                  : (1 - share(amounts[4 * i + c])) * (1 - share(amounts[4 * i + 3])));
        }
      }
    }
  }

  private static float share(short sample) {
    return Short.toUnsignedInt(sample) / 65535f;
  }

  private static WritableRaster raster(int width, int height, int bands) {
    return Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, width, height, bands, null);
  }
}
