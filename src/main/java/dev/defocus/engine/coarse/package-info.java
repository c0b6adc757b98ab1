/** Shrinking and enlarging round another convolution. It uses {@code loops} and {@code plane}. */
@NullMarked
package dev.defocus.engine.coarse;

import org.jspecify.annotations.NullMarked;
