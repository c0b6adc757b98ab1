package dev.defocus.service.job;

import dev.defocus.lens.optics.Guide;
import dev.defocus.lens.optics.Optics;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** One validated request to blur an image. */
public record BlurJob(
    MemorySegment image,
    @Nullable Guidance guidance,
    BokehWish bokeh,
    Optics optics,
    OutputWish output,
    BlurView view) {
  public @Nullable Guide guide() {
    return guidance == null ? null : guidance.guide();
  }
}
