package dev.defocus.service.job;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;

/** The format that a job reads, and the one that it will write. */
public record Conversion(Format input, OutputFormat output) {
  public boolean changesFormat() {
    return !input.equals(output.format());
  }
}
