package dev.defocus.lens;

import dev.defocus.engine.Edge;
import org.jspecify.annotations.Nullable;

/**
 * How to blur, apart from the kernel's shape.
 *
 * @param gamma the power of the stored values to blur, or null for linear light
 */
public record Optics(Radius radius, double aspect, @Nullable Double gamma, Edge edge) {}
