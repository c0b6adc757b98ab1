/** Reduces a picture to 256 colours. */
@NullMarked
package dev.defocus.codec.palette;

import org.jspecify.annotations.NullMarked;
