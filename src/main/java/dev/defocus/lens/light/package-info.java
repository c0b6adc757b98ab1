/** Converts stored pixels to linear light and back, and restores clipped highlights. */
@NullMarked
package dev.defocus.lens.light;

import org.jspecify.annotations.NullMarked;
