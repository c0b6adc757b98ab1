/** One job's light and plans, and its plain blur. It uses {@code light} and {@code optics}. */
@NullMarked
package dev.defocus.lens.blur;

import org.jspecify.annotations.NullMarked;
