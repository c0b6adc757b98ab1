package dev.defocus.service.job;

import java.lang.foreign.MemorySegment;

/**
 * One validated request to say what a file is and holds.
 *
 * @param faces whether to look for faces, which takes decoding the picture
 */
public record InspectRequest(MemorySegment image, boolean faces) {}
