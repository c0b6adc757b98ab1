package dev.defocus.image;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Pixels per unit, across and down. With no unit, only their ratio means anything. */
public record Resolution(double x, double y, Unit unit) implements Serializable {
  /** The units that image files use. */
  public enum Unit {
    NONE,
    INCH,
    CENTIMETRE
  }

  /** The resolution that a file states, or null if its numbers make no sense. */
  public static @Nullable Resolution ofStated(double x, double y, Unit unit) {
    return x > 0 && y > 0 && x < 1e7 && y < 1e7 ? new Resolution(x, y, unit) : null;
  }

  /** The same resolution in another real unit. */
  public Resolution in(Unit other) {
    if (unit == other || unit == Unit.NONE) {
      return this;
    }
    double factor = other == Unit.INCH ? 2.54 : 1 / 2.54;
    return new Resolution(x * factor, y * factor, other);
  }
}
