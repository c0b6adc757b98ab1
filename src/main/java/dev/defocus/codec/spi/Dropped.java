package dev.defocus.codec.spi;

import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.WarningCode;

/** The warnings about parts of a file that are left out, where several formats give the same. */
public final class Dropped {
  public static final Warning FRAMES =
      new Warning(
          WarningCode.FRAMES_DROPPED,
          "Only the first frame or page was used. Send frames=all to keep all frames of a GIF, WebP"
              + " or PNG animation.");
  public static final Warning CHANNELS =
      new Warning(WarningCode.CHANNELS_DROPPED, "Extra channels were left out.");

  private Dropped() {}
}
