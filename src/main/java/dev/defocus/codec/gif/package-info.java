/** GIF. */
@NullMarked
package dev.defocus.codec.gif;

import org.jspecify.annotations.NullMarked;
