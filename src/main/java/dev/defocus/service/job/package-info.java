/** What a job asks and gets, and the limits on it, which callers use too. It uses no other room. */
@NullMarked
package dev.defocus.service.job;

import org.jspecify.annotations.NullMarked;
