/** Compositing by depth, a mask or regions. It uses {@code blur}, {@code map} and {@code light}. */
@NullMarked
package dev.defocus.lens.layers;

import org.jspecify.annotations.NullMarked;
