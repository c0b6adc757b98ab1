/** The command line, which runs the same jobs as the service and starts no web server. */
@NullMarked
package dev.defocus.cli;

import org.jspecify.annotations.NullMarked;
