/**
 * Convolution of float planes: {@code Engine} plans it, and a {@code Plan} runs it. It knows
 * nothing of colour.
 */
@NullMarked
package dev.defocus.engine;

import org.jspecify.annotations.NullMarked;
