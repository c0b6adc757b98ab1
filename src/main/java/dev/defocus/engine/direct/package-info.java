/** The passes as sums over neighbouring pixels. It uses {@code loops} and {@code plane}. */
@NullMarked
package dev.defocus.engine.direct;

import org.jspecify.annotations.NullMarked;
