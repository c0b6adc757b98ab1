/** Spreading one job over the cores, and stopping it when its time is up. */
@NullMarked
package dev.defocus.work;

import org.jspecify.annotations.NullMarked;
