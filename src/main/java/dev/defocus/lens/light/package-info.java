/** Pixels to light and back, and highlights. It uses {@code optics}. */
@NullMarked
package dev.defocus.lens.light;

import org.jspecify.annotations.NullMarked;
