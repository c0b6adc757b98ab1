package dev.defocus.image;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an image's values mean, and the statements of it that can be handed on to another file.
 *
 * @param curves for red, green and blue; all the same for grey
 * @param primaries where they are known to be other than sRGB's
 * @param profile an ICC profile that says all of it
 * @param pngChunks the whole chunks in which a PNG file said it
 * @param premultiplied whether colour is stored multiplied by alpha, as only linear floats are
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared.
public record ColourEncoding(
    List<ToneCurve> curves,
    @Nullable Primaries primaries,
    byte @Nullable [] profile,
    List<byte[]> pngChunks,
    boolean premultiplied)
    implements Serializable {
  public static final ColourEncoding SRGB = of(ToneCurve.SRGB);

  public ColourEncoding(
      List<ToneCurve> curves,
      @Nullable Primaries primaries,
      byte @Nullable [] profile,
      List<byte[]> pngChunks) {
    this(curves, primaries, profile, pngChunks, false);
  }

  /** The primaries of sRGB under one curve. */
  public static ColourEncoding of(ToneCurve curve) {
    return of(curve, null);
  }

  public static ColourEncoding of(ToneCurve curve, @Nullable Primaries primaries) {
    return new ColourEncoding(List.of(curve, curve, curve), primaries, null, List.of());
  }

  public ColourEncoding withPngChunks(List<byte[]> chunks) {
    return new ColourEncoding(curves, primaries, profile, chunks, premultiplied);
  }

  public ColourEncoding withPremultiplied(boolean other) {
    return new ColourEncoding(curves, primaries, profile, pngChunks, other);
  }

  public Optional<HdrCurve> hdrCurve() {
    return curves.getFirst() instanceof HdrCurve curve ? Optional.of(curve) : Optional.empty();
  }
}
