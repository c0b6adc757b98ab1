/** The settings of a blur, as plain records that the other packages share. */
@NullMarked
package dev.defocus.lens.optics;

import org.jspecify.annotations.NullMarked;
