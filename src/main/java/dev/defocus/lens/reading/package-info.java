/** What the samples of a depth map, mask or aperture mean. Start at {@code MapRules}. */
@NullMarked
package dev.defocus.lens.reading;

import org.jspecify.annotations.NullMarked;
