/**
 * Downloads the recommended models. It is the only code that opens a connection to another host.
 */
@NullMarked
package dev.defocus.cli.hub;

import org.jspecify.annotations.NullMarked;
