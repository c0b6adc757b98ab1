/** The bridge to ImageIO plug-ins. It uses {@code spi} and {@code format}. */
@NullMarked
package dev.defocus.codec.imageio;

import org.jspecify.annotations.NullMarked;
