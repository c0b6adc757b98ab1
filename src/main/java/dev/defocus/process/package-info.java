/**
 * A pool of child JVMs for work that may crash or hang. It knows nothing of what the work is: a
 * client sends a message and bytes through a {@link WorkerCall}, and a {@link WorkerLoop} in the
 * child answers.
 */
@NullMarked
package dev.defocus.process;

import org.jspecify.annotations.NullMarked;
