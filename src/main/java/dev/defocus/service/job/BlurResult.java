package dev.defocus.service.job;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.image.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What there is to say about a finished job.
 *
 * @param work its last estimate, in multiply-adds
 */
public record BlurResult(
    Format input,
    Layout layout,
    OutputFormat format,
    Map<Stage, Duration> times,
    double work,
    List<String> warnings) {
  /** With its estimate, and more warnings after its own. */
  public BlurResult with(double estimate, List<String> more) {
    return new BlurResult(
        input,
        layout,
        format,
        times,
        estimate,
        Stream.concat(warnings.stream(), more.stream()).toList());
  }
}
