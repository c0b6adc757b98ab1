/** What happens to light before and after the blur: gain maps, HDR curves, primaries, white. */
@NullMarked
package dev.defocus.lens.colour;

import org.jspecify.annotations.NullMarked;
