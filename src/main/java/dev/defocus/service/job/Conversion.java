package dev.defocus.service.job;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;

/**
 * What a job's headers show that it will do.
 *
 * @param pixels those of the input or of the result, whichever has more, in all frames that are
 *     blurred
 */
public record Conversion(Format input, OutputFormat output, long pixels) {
  public boolean changesFormat() {
    return !input.equals(output.format());
  }
}
