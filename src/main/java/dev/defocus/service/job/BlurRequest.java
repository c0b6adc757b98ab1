package dev.defocus.service.job;

import dev.defocus.estimate.model.ModelKind;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurView;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;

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
    WarningOptions warnings) {

  /** The models that the request names. */
  public List<ModelKind> models() {
    return maps.stream()
        .flatMap(
            map ->
                map instanceof MapSource.Estimated(ModelKind kind)
                    ? Stream.of(kind)
                    : Stream.empty())
        .toList();
  }

  public BlurRequest with(BlurOptions other) {
    return new BlurRequest(image, maps, kernel, other, output, view, warnings);
  }
}
