/** Bodies and parameters, and the binders that make jobs of them. It uses no other room. */
@NullMarked
package dev.defocus.web.request;

import org.jspecify.annotations.NullMarked;
