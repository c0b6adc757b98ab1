/** Downscales before another convolution, and upscales after it. */
@NullMarked
package dev.defocus.engine.coarse;

import org.jspecify.annotations.NullMarked;
