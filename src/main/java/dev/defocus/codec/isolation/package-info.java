/** Runs native codecs in worker processes, where a crash or an endless loop costs one request. */
@NullMarked
package dev.defocus.codec.isolation;

import org.jspecify.annotations.NullMarked;
