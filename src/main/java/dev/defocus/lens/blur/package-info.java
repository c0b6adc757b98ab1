/** The convolution plans and the rendering context that all modes of blur share. */
@NullMarked
package dev.defocus.lens.blur;

import org.jspecify.annotations.NullMarked;
