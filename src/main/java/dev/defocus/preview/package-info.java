/** Pictures of kernels. */
@NullMarked
package dev.defocus.preview;

import org.jspecify.annotations.NullMarked;
