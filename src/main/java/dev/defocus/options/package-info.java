/**
 * Parses parameters into validated requests, wherever they came from. Start at {@code BlurBinder}.
 */
@NullMarked
package dev.defocus.options;

import org.jspecify.annotations.NullMarked;
