/** WebP, through libwebp. It uses the shared rooms, and no other format. */
@NullMarked
package dev.defocus.codec.webp;

import org.jspecify.annotations.NullMarked;
