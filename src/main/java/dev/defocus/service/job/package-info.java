/** What a job asks for, what it gives back, and the limits on it. */
@NullMarked
package dev.defocus.service.job;

import org.jspecify.annotations.NullMarked;
