package dev.defocus.diagnostics;

import java.io.Serializable;

/**
 * One thing that a caller should know about a result.
 *
 * @param detail whole sentences in ASCII with no text of the caller's, since they go in a header
 */
public record Warning(WarningCode code, String detail) implements Serializable {}
