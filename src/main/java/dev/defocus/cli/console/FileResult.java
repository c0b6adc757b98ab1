package dev.defocus.cli.console;

import dev.defocus.cli.files.FileNames;
import dev.defocus.diagnostics.Coded;
import dev.defocus.diagnostics.StrictException;
import dev.defocus.diagnostics.Warning;
import dev.defocus.service.job.BlurResult;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one input. A report lists these.
 *
 * @param output the file that was written, if one was
 * @param warnings with the parameters that they name spelt as options
 * @param focusPoint the point that was focused on, if the focus was given by one
 */
public record FileResult(
    String input,
    @Nullable String output,
    Status status,
    List<Warning> warnings,
    @Nullable Failure error,
    @Nullable List<Double> focusPoint) {
  /** The outcomes, by the words that a report gives. */
  public enum Status implements Coded {
    DONE,
    FAILED,
    SKIPPED
  }

  public static FileResult done(Path input, Path output, BlurResult result) {
    return new FileResult(
        FileNames.text(input),
        FileNames.text(output),
        Status.DONE,
        inOptions(result.warnings()),
        null,
        result.focusPoint().orElse(null));
  }

  public static FileResult failed(Path input, Throwable cause) {
    List<Warning> warnings =
        cause instanceof StrictException strict ? inOptions(strict.warnings()) : List.of();
    return new FileResult(
        FileNames.text(input), null, Status.FAILED, warnings, Failure.of(cause), null);
  }

  private static List<Warning> inOptions(List<Warning> warnings) {
    return warnings.stream()
        .map(each -> new Warning(each.code(), OptionNames.within(each.detail())))
        .toList();
  }

  public static FileResult skipped(Path input) {
    return new FileResult(FileNames.text(input), null, Status.SKIPPED, List.of(), null, null);
  }
}
