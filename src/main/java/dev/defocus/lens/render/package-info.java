/** Each blur mode's cost and renderer. Start at {@code ModePlan}. */
@NullMarked
package dev.defocus.lens.render;

import org.jspecify.annotations.NullMarked;
