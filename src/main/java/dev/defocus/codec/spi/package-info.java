/** The interfaces that a format implements, and checked access to a file's bytes. */
@NullMarked
package dev.defocus.codec.spi;

import org.jspecify.annotations.NullMarked;
