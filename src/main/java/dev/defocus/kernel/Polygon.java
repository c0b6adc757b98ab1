package dev.defocus.kernel;

/**
 * An iris of straight or curved blades, whose corners lie at the radius.
 *
 * @param roundness how far the sides bow outwards: 0 is straight, and 1 is the circle
 * @param rotation in degrees clockwise. At 0 a corner points up
 */
public record Polygon(int blades, double roundness, double rotation) {}
