/** Composites blurred layers for a depth map, a mask or regions. */
@NullMarked
package dev.defocus.lens.layers;

import org.jspecify.annotations.NullMarked;
