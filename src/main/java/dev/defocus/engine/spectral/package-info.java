/**
 * The passes with the columns transformed, so that all terms fold into one filter for each row. It
 * uses {@code loops} and {@code plane}.
 */
@NullMarked
package dev.defocus.engine.spectral;

import org.jspecify.annotations.NullMarked;
