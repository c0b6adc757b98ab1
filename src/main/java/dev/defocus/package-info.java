/** The application's entry point. */
@NullMarked
package dev.defocus;

import org.jspecify.annotations.NullMarked;
