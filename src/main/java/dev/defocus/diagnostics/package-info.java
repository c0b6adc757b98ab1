/** The errors and warnings that callers are told of, each with a stable code. */
@NullMarked
package dev.defocus.diagnostics;

import org.jspecify.annotations.NullMarked;
