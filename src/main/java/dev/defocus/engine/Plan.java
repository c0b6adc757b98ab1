package dev.defocus.engine;

/** How one kernel will be applied to an image of one size. */
public record Plan(Passes passes, int width, int height, Edge edge) {}
