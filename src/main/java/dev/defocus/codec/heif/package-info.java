/** HEIC and AVIF, through libheif. */
@NullMarked
package dev.defocus.codec.heif;

import org.jspecify.annotations.NullMarked;
