/**
 * What every request passes: the log, keys, CORS and browser policy. It uses {@code problem} and
 * {@code request}.
 */
@NullMarked
package dev.defocus.web.filter;

import org.jspecify.annotations.NullMarked;
