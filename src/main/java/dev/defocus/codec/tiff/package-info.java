/** TIFF and BigTIFF. */
@NullMarked
package dev.defocus.codec.tiff;

import org.jspecify.annotations.NullMarked;
