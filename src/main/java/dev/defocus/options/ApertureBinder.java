package dev.defocus.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.kernel.Polygon;
import dev.defocus.service.job.KernelOptions;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads which shape a light opens into: a polygon, an upload, or else a round kernel. */
public final class ApertureBinder {
  static final List<String> NAMES = List.of("blades", "roundness", "rotation");

  /**
   * The advice for a caller who sends an f-number, such as 2.8, or a file's name as the aperture.
   */
  static final String IS_A_FILE =
      "aperture is a picture of a shape, sent to /v1/blur as a file (curl -F aperture=@heart.png)."
          + " For a polygon send blades, and for a lens's f-number send fNumber.";

  // An upload of one line of text up to this many bytes cannot be an image file.
  private static final int LONGEST_TEXT = 64;
  private static final Pattern TEXT = Pattern.compile("[ -~]+");

  private ApertureBinder() {}

  /**
   * Reads the kernel of a route that takes no files. The result is valid only if nothing was
   * rejected.
   */
  public static KernelOptions bind(Parameters given) {
    return bind(given, Optional.empty());
  }

  static KernelOptions bind(Parameters given, Optional<MemorySegment> upload) {
    given.allowOneOf(
        Stream.concat(
                upload.map(_ -> InputFiles.APERTURE).stream(),
                Stream.of("blades", "kernel", "profile", "coefficients").filter(given::has))
            .toList());
    if (!given.has("blades")) {
      given.rejectUnused("without blades", "roundness");
    }
    if (!given.has("blades") && upload.isEmpty()) {
      given.rejectUnused("without blades or an aperture", "rotation");
      return new KernelOptions.Round(KernelBinder.kernel(given));
    }
    given.rejectUnused(
        "with blades or an aperture, which have no components",
        "components",
        "ringWeight",
        "method",
        "scale",
        "support");
    double transition = KernelBinder.transition(given);
    double rotation = given.get("rotation", Values.number(-360, 360)).orElse(0.0);
    var polygon =
        new Polygon(
            given.get("blades", Values.integer(3, 12)).orElse(3),
            given.get("roundness", Values.number(0, 1)).orElse(0.0),
            rotation);
    upload
        .filter(ApertureBinder::isText)
        .ifPresent(_ -> given.reject(InputFiles.APERTURE, IS_A_FILE));
    return upload
        .<KernelOptions>map(file -> new KernelOptions.Drawn(file, rotation, transition))
        .orElse(new KernelOptions.Blades(polygon, transition));
  }

  private static boolean isText(MemorySegment upload) {
    return upload.byteSize() <= LONGEST_TEXT
        && TEXT.matcher(new String(upload.toArray(ValueLayout.JAVA_BYTE), ISO_8859_1)).matches();
  }
}
