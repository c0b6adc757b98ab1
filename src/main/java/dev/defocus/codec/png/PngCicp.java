package dev.defocus.codec.png;

import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.ToneCurve;
import java.util.Optional;
import java.util.Set;

/**
 * A PNG's cICP chunk, which names its colours by the codes of ITU-T H.273. It is read as Chromium
 * reads it, so that a result looks like its source in a browser.
 */
record PngCicp(int primaries, int transfer, boolean fullRange) {
  // The codes that Chromium uses. With any other, the file's other colour chunks apply.
  private static final Set<Integer> PRIMARIES = Set.of(1, 4, 5, 6, 7, 8, 9, 10, 11, 12, 22);
  private static final Set<Integer> TRANSFERS =
      Set.of(1, 4, 5, 6, 7, 8, 11, 13, 14, 15, 16, 17, 18);

  private static final ToneCurve BT_1886 = ToneCurve.power(2.4);
  private static final ToneCurve SMPTE_240 =
      new ToneCurve.Parametric(1 / 0.45, 1 / 1.1115, 0.1115 / 1.1115, 0.25, 0.0913, 0, 0);

  /** Nothing if the chunk is malformed. A PNG holds RGB, so its matrix must be 0. */
  static Optional<PngCicp> read(Bytes chunk, Warnings warnings) {
    if (chunk.size() != 4) {
      return Optional.empty();
    }
    if (chunk.u8(2) != 0 || chunk.u8(3) > 1) {
      warnIgnored("is malformed", warnings);
      return Optional.empty();
    }
    return Optional.of(new PngCicp(chunk.u8(0), chunk.u8(1), chunk.u8(3) == 1));
  }

  /** The colours that the codes name, if they take the place of the other colour chunks. */
  Optional<ColourEncoding> encoding(Warnings warnings) {
    if (!fullRange) {
      warnIgnored("states narrow-range video levels", warnings);
      return Optional.empty();
    }
    if (primaries == Cicp.UNSPECIFIED || transfer == Cicp.UNSPECIFIED) {
      return Optional.empty();
    }
    if (!PRIMARIES.contains(primaries) || !TRANSFERS.contains(transfer)) {
      warnIgnored("has a code that browsers do not use", warnings);
      return Optional.empty();
    }
    ColourEncoding named = Cicp.encoding(primaries, transfer);
    return Optional.of(
        switch (transfer) {
          case 1, 6, 11, 14, 15 -> ColourEncoding.of(BT_1886, named.primaries());
          case 7 -> ColourEncoding.of(SMPTE_240, named.primaries());
          default -> named;
        });
  }

  /** The whole chunk, with its length and checksum. */
  byte[] chunk() {
    return PngChunks.frame(
        "cICP", new byte[] {(byte) primaries, (byte) transfer, 0, (byte) (fullRange ? 1 : 0)});
  }

  private static void warnIgnored(String cause, Warnings warnings) {
    warnings.add(
        WarningCode.PROFILE_IGNORED,
        "The cICP chunk " + cause + ", so it was ignored, and the colours may be off.");
  }
}
