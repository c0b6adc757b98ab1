/** What a format must provide, and the bytes that it reads. It uses {@code format}. */
@NullMarked
package dev.defocus.codec.spi;

import org.jspecify.annotations.NullMarked;
