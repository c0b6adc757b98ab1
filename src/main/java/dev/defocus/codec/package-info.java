/**
 * Decodes and encodes images. {@code Codecs} lists the formats, each of which has its own
 * subpackage.
 */
@NullMarked
package dev.defocus.codec;

import org.jspecify.annotations.NullMarked;
