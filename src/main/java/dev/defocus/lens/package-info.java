/** What light does: {@code Lens} plans a blur, and a {@code BlurPlan} runs it. */
@NullMarked
package dev.defocus.lens;

import org.jspecify.annotations.NullMarked;
