/** The Spring side of running jobs: settings, beans, metrics, warm-up and shutdown. */
@NullMarked
package dev.defocus.web.config;

import org.jspecify.annotations.NullMarked;
