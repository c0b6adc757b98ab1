/** Bytes to images and back: one class for each direction of each format. */
@NullMarked
package dev.defocus.codec;

import org.jspecify.annotations.NullMarked;
