/** Shapes, components, apertures and their samples, which callers use too. */
@NullMarked
package dev.defocus.kernel.model;

import org.jspecify.annotations.NullMarked;
