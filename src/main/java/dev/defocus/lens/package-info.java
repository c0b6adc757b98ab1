/** Planning and rendering a blur: {@code Lens} makes a {@code BlurPlan}, which renders it. */
@NullMarked
package dev.defocus.lens;

import org.jspecify.annotations.NullMarked;
