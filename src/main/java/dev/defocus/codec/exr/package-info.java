/** OpenEXR: read through libOpenEXRCore, and written without it. */
@NullMarked
package dev.defocus.codec.exr;

import org.jspecify.annotations.NullMarked;
