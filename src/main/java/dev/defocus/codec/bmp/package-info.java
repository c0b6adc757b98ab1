/** BMP. */
@NullMarked
package dev.defocus.codec.bmp;

import org.jspecify.annotations.NullMarked;
