/** Reads a request's query, body and {@code Accept} header, within the limits on uploads. */
@NullMarked
package dev.defocus.web.request;

import org.jspecify.annotations.NullMarked;
