/**
 * Reading depth maps and masks, and fitting them to an image. It uses {@code light} and {@code
 * optics}.
 */
@NullMarked
package dev.defocus.lens.map;

import org.jspecify.annotations.NullMarked;
