/**
 * The passes with the columns transformed, so that all terms fold into one filter for each row, and
 * with the rows transformed too for a kernel of no symmetry.
 */
@NullMarked
package dev.defocus.engine.spectral;

import org.jspecify.annotations.NullMarked;
