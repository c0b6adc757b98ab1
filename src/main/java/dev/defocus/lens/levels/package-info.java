/** Stores the layer of each pixel, and splits the pixels that an outline runs through. */
@NullMarked
package dev.defocus.lens.levels;

import org.jspecify.annotations.NullMarked;
