package dev.defocus.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run that is meant for other libraries than the system's must not pass with the system's. */
@Tag("libraries")
class LibraryVersionsTest {
  @ParameterizedTest
  @CsvSource({"heif, libheif, 1", "exr, OpenEXR, 3", "jxl, libjxl, 0"})
  void theLibraryIsTheOneThatWasAskedFor(String format, String library, String anyVersion) {
    String loaded = Coding.NATIVE.libraries().get(format);
    Needs.that(!loaded.equals("none"), library);
    assertThat(loaded)
        .startsWith(
            "%s %s.".formatted(library, System.getProperty("defocus." + library, anyVersion)));
  }
}
