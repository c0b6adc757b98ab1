/** PNG. */
@NullMarked
package dev.defocus.codec.png;

import org.jspecify.annotations.NullMarked;
