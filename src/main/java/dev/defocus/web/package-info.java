/** HTTP: the controllers, and the set-up of the web server. */
@NullMarked
package dev.defocus.web;

import org.jspecify.annotations.NullMarked;
