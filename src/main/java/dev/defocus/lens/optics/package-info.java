/** The settings of a blur, which callers use too. It uses no other room. */
@NullMarked
package dev.defocus.lens.optics;

import org.jspecify.annotations.NullMarked;
