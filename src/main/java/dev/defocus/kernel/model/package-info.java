/**
 * Shapes, components, apertures and their samples, which callers use too. It uses no other room.
 */
@NullMarked
package dev.defocus.kernel.model;

import org.jspecify.annotations.NullMarked;
