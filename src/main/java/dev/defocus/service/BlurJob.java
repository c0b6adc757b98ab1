package dev.defocus.service;

import dev.defocus.kernel.KernelSpec;
import dev.defocus.lens.Optics;
import java.lang.foreign.MemorySegment;

/** One validated request to blur an image. */
public record BlurJob(MemorySegment image, KernelSpec kernel, Optics optics, OutputWish output) {}
