/**
 * Bytes to images and back. {@code Codecs} lists the formats, each of which has a room of its own.
 */
@NullMarked
package dev.defocus.codec;

import org.jspecify.annotations.NullMarked;
