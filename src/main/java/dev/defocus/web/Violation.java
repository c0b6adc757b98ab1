package dev.defocus.web;

/** One bad parameter, with what is wrong and how to put it right. */
record Violation(String parameter, String detail) {}
