/** HTTP: controllers, parameter binding, problems, API keys and CORS. */
@NullMarked
package dev.defocus.web;

import org.jspecify.annotations.NullMarked;
