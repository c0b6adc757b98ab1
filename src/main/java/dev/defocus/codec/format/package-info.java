/** The names, settings and faults of formats, which callers use too. It uses no other room. */
@NullMarked
package dev.defocus.codec.format;

import org.jspecify.annotations.NullMarked;
