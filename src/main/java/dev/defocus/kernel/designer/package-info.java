/** Fitting components to a shape. It uses {@code model}. */
@NullMarked
package dev.defocus.kernel.designer;

import org.jspecify.annotations.NullMarked;
