/** Separable passes over float planes: plans, tiles and loops. It knows nothing of colour. */
@NullMarked
package dev.defocus.engine;

import org.jspecify.annotations.NullMarked;
