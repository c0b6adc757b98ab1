/** Regions, edges and rows of float planes, which callers use too. It uses no other room. */
@NullMarked
package dev.defocus.engine.plane;

import org.jspecify.annotations.NullMarked;
