package dev.defocus.engine.plane;

/** The size of an image, and what lies beyond it. */
public record Extent(int width, int height, Edge edge) {}
