/** The passes as sums over neighbouring pixels. */
@NullMarked
package dev.defocus.engine.direct;

import org.jspecify.annotations.NullMarked;
