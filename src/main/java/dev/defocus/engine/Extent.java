package dev.defocus.engine;

/** The size of an image, and what lies beyond it. */
record Extent(int width, int height, Edge edge) {}
