/** Fitting components to a shape. */
@NullMarked
package dev.defocus.kernel.designer;

import org.jspecify.annotations.NullMarked;
