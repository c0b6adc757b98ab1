/**
 * ICC profiles, H.273 codes and EXIF, whichever file holds them. It uses {@code spi} and {@code
 * format}.
 */
@NullMarked
package dev.defocus.codec.metadata;

import org.jspecify.annotations.NullMarked;
