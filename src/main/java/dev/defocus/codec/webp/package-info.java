/** WebP, through libwebp. */
@NullMarked
package dev.defocus.codec.webp;

import org.jspecify.annotations.NullMarked;
