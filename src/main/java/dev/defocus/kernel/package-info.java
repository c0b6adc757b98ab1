/** The mathematics of kernels: components, target shapes, design and sampling into taps. */
@NullMarked
package dev.defocus.kernel;

import org.jspecify.annotations.NullMarked;
