package dev.defocus.service.job;

import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurView;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * One validated request to blur an image. Its files must stay readable until the job has ended.
 *
 * @param maps where to find each map that the blur mode needs
 */
public record BlurRequest(
    MemorySegment image,
    List<MapSource> maps,
    KernelOptions kernel,
    BlurOptions options,
    OutputOptions output,
    BlurView view,
    WarningOptions warnings) {}
