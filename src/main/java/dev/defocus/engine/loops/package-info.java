/** The inner loops, on the Vector API or plain. */
@NullMarked
package dev.defocus.engine.loops;

import org.jspecify.annotations.NullMarked;
