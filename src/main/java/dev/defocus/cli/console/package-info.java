/** What a command tells its caller: messages, progress and reports. */
@NullMarked
package dev.defocus.cli.console;

import org.jspecify.annotations.NullMarked;
