/** Converts stored pixels to linear light and back. */
@NullMarked
package dev.defocus.lens.light;

import org.jspecify.annotations.NullMarked;
