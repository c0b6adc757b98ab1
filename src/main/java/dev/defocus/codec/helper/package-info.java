/** Runs native codecs in other processes, where a crash or an endless loop costs one request. */
@NullMarked
package dev.defocus.codec.helper;

import org.jspecify.annotations.NullMarked;
