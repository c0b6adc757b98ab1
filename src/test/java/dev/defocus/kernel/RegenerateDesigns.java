package dev.defocus.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Rewrites the stock designs with the present designer: see docs/kernels.md. */
public final class RegenerateDesigns {
  private RegenerateDesigns() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(
        Path.of("src/main/resources/dev/defocus/kernel", StockDesigns.RESOURCE),
        StockDesigns.generate());
  }
}
