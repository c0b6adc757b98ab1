/** What every request passes through: the log, API keys, CORS and the policy for browsers. */
@NullMarked
package dev.defocus.web.filter;

import org.jspecify.annotations.NullMarked;
