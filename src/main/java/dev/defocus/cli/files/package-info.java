/** Finds, reads, names and writes the files of a command. */
@NullMarked
package dev.defocus.cli.files;

import org.jspecify.annotations.NullMarked;
