/** The inner loops, on the Vector API or plain. It uses {@code plane}. */
@NullMarked
package dev.defocus.engine.loops;

import org.jspecify.annotations.NullMarked;
