/** What light does: linearising, alpha, highlights and depth of field. */
@NullMarked
package dev.defocus.lens;

import org.jspecify.annotations.NullMarked;
