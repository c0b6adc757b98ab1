package dev.defocus.codec.exr;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Chromaticities;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.ToneCurve;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The colour space of an OpenEXR picture. As the ASWF's Color Interop Forum recommends, a {@code
 * colorInteropID} comes before {@code chromaticities}, which programs often copy or guess.
 */
final class ExrColour {
  /** An ID names a curve, primaries and an image state, as in {@code lin_ap1_scene}. */
  private static final Pattern ID = Pattern.compile("([a-z0-9]+)_([a-z0-9]+)_(?:scene|display)");

  /** The IDs that name no colour space. */
  private static final Set<String> NO_COLOUR_SPACE = Set.of("", "unknown", "data");

  private static final Map<String, ToneCurve> CURVES =
      Map.of(
          "lin",
          ToneCurve.LINEAR,
          "srgb",
          ToneCurve.SRGB,
          "srgbe",
          ToneCurve.SRGB,
          "g18",
          ToneCurve.power(1.8),
          "g22",
          ToneCurve.power(2.2),
          "g24",
          ToneCurve.power(2.4));

  private static final Map<String, Chromaticities> CHROMATICITIES =
      Map.of(
          "rec709", Chromaticities.BT_709,
          "p3d65", Chromaticities.DISPLAY_P3,
          "rec2020", Chromaticities.BT_2020,
          "adobergb", Chromaticities.ADOBE_RGB,
          "ap0", new Chromaticities(0.32168, 0.33767, 0.7347, 0.2653, 0, 1, 0.0001, -0.077),
          "ap1", new Chromaticities(0.32168, 0.33767, 0.713, 0.293, 0.165, 0.83, 0.128, 0.044),
          "ciexyzd65", new Chromaticities(1 / 3.0, 1 / 3.0, 1, 0, 0, 1, 0, 0));

  private ExrColour() {}

  static ColourEncoding of(ExrLayer picture, List<ExrPart> parts, Warnings warnings) {
    String own = picture.part().text("colorInteropID");
    // A later part may leave the ID to the first.
    String id = own.isEmpty() ? parts.getFirst().text("colorInteropID") : own;
    boolean alpha = picture.channels().hasAlpha();
    // Colour that is multiplied by alpha can only be blurred as linear light.
    Optional<ColourEncoding> named =
        named(id).filter(colour -> !alpha || colour.curves().contains(ToneCurve.LINEAR));
    if (named.isEmpty() && !NO_COLOUR_SPACE.contains(id)) {
      warnings.add(
          WarningCode.PROFILE_IGNORED,
          "The colour space that the file's colorInteropID names is not read, so its values were"
              + " taken for linear light. Export it in a linear space, such as lin_ap1_scene.");
    }
    ColourEncoding colour =
        named.orElseGet(() -> ColourEncoding.of(ToneCurve.LINEAR, picture.part().primaries()));
    return (picture.channels().isGrey() ? ColourEncoding.of(colour.curves().getFirst()) : colour)
        .withPremultiplied(alpha);
  }

  private static Optional<ColourEncoding> named(String id) {
    Matcher words = ID.matcher(id);
    ToneCurve curve = words.matches() ? CURVES.get(words.group(1)) : null;
    Chromaticities chromaticities = curve == null ? null : CHROMATICITIES.get(words.group(2));
    return curve == null || chromaticities == null
        ? Optional.empty()
        : Optional.of(ColourEncoding.of(curve, chromaticities.primaries()));
  }
}
