package dev.defocus.lens.optics;

import org.jspecify.annotations.Nullable;

/**
 * The noise that is put back where the blur took it away.
 *
 * @param levels its standard deviation in 8-bit levels, or null to match the photo's own
 */
public record Grain(@Nullable Double levels) {
  public static final Grain NONE = new Grain(0.0);
  public static final Grain AUTO = new Grain(null);
}
