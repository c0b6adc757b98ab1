/** The names, settings and errors of formats, which other packages use too. */
@NullMarked
package dev.defocus.codec.format;

import org.jspecify.annotations.NullMarked;
