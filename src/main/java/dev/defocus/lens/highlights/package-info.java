/** Restores the light that a camera's sensor clipped, before it is blurred. */
@NullMarked
package dev.defocus.lens.highlights;

import org.jspecify.annotations.NullMarked;
