/** The kernels that callers can ask for, designed or ready-made. */
@NullMarked
package dev.defocus.kernel;

import org.jspecify.annotations.NullMarked;
