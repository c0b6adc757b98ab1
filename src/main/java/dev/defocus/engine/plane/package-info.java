/** Regions, edges and rows of float planes, which callers use too. */
@NullMarked
package dev.defocus.engine.plane;

import org.jspecify.annotations.NullMarked;
