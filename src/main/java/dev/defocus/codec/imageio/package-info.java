/** The bridge to ImageIO plug-ins. */
@NullMarked
package dev.defocus.codec.imageio;

import org.jspecify.annotations.NullMarked;
