/** Decoding, blurring and encoding one job, and what that costs. It uses {@code job}. */
@NullMarked
package dev.defocus.service.pipeline;

import org.jspecify.annotations.NullMarked;
