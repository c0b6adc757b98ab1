/** Every failure as an RFC 9457 answer. It uses {@code request}. */
@NullMarked
package dev.defocus.web.problem;

import org.jspecify.annotations.NullMarked;
