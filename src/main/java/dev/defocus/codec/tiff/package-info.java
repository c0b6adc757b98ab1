/** TIFF and BigTIFF. It uses the shared rooms, and of the formats only {@code jpeg}. */
@NullMarked
package dev.defocus.codec.tiff;

import org.jspecify.annotations.NullMarked;
