package dev.defocus.service.job;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.diagnostics.Warning;
import dev.defocus.image.Layout;
import dev.defocus.lens.optics.Focus;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The facts about a finished job.
 *
 * @param layout the layout of the upright input
 * @param frames how many were blurred
 * @param work the job's last estimate, in multiply-adds
 * @param focus the point that was focused on, if the focus was given by one
 */
public record BlurResult(
    Format input,
    Layout layout,
    int frames,
    OutputFormat format,
    Map<Stage, Duration> times,
    double work,
    Optional<Focus.AtPoint> focus,
    List<Warning> warnings) {
  /** The focus as the two numbers that {@code focusPoint} takes. */
  public Optional<List<Double>> focusPoint() {
    return focus.map(point -> List.of(point.x(), point.y()));
  }
}
