/** Pixels, with their depth, alpha and colour encoding. */
@NullMarked
package dev.defocus.image;

import org.jspecify.annotations.NullMarked;
