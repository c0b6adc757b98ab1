/** Puts back the noise that a blur takes away. */
@NullMarked
package dev.defocus.lens.grain;

import org.jspecify.annotations.NullMarked;
