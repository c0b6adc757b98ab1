/** Turns every failure into an RFC 9457 problem. */
@NullMarked
package dev.defocus.web.problem;

import org.jspecify.annotations.NullMarked;
