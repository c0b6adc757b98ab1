package dev.defocus.image;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an image's values mean, and the statements of it that can be handed on to another file.
 *
 * @param curves for red, green and blue; all the same for grey
 * @param profile an ICC profile that says all of it
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared.
public record ColourEncoding(List<ToneCurve> curves, byte @Nullable [] profile) {
  public static final ColourEncoding SRGB = of(ToneCurve.SRGB);

  /** The primaries of sRGB under one curve. */
  public static ColourEncoding of(ToneCurve curve) {
    return new ColourEncoding(List.of(curve, curve, curve), null);
  }
}
