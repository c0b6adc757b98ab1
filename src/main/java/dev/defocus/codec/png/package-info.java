/** PNG. It uses the shared rooms, and no other format. */
@NullMarked
package dev.defocus.codec.png;

import org.jspecify.annotations.NullMarked;
