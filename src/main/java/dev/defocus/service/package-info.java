/** Runs jobs within limits and a deadline, with no framework. Start at {@code JobRunner}. */
@NullMarked
package dev.defocus.service;

import org.jspecify.annotations.NullMarked;
