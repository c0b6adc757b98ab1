/** BMP. It uses the shared rooms, and no other format. */
@NullMarked
package dev.defocus.codec.bmp;

import org.jspecify.annotations.NullMarked;
