/** HEIC and AVIF, through libheif. It uses the shared rooms, and no other format. */
@NullMarked
package dev.defocus.codec.heif;

import org.jspecify.annotations.NullMarked;
