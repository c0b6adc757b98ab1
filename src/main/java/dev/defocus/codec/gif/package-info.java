/** GIF. It uses the shared rooms, and no other format. */
@NullMarked
package dev.defocus.codec.gif;

import org.jspecify.annotations.NullMarked;
