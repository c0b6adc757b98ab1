/**
 * The colour steps before and after the blur: gain maps, HDR curves, primaries and tone mapping.
 */
@NullMarked
package dev.defocus.lens.colour;

import org.jspecify.annotations.NullMarked;
