/** Native libraries that several formats share, and the binding of them. */
@NullMarked
package dev.defocus.codec.ffi;

import org.jspecify.annotations.NullMarked;
