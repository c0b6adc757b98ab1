/** The kernels that callers can ask for, designed, ready-made or drawn. */
@NullMarked
package dev.defocus.kernel;

import org.jspecify.annotations.NullMarked;
