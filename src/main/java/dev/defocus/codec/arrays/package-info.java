/** Plain arrays of numbers, which are read as depth maps and masks alone: NumPy, PFM and PGM. */
@NullMarked
package dev.defocus.codec.arrays;

import org.jspecify.annotations.NullMarked;
