package dev.defocus.diagnostics;

/** One bad parameter, with what is wrong and how to put it right. */
public record Violation(String parameter, String detail) {}
