package dev.defocus.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.Coding;
import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.Violation;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.testing.Requests;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the parameters for a page's frames refuse and warn of. */
class FramingParametersTest {
  private static BlurRequest bind(String query) {
    return Requests.of(
        Coding.PORTABLE,
        Map.of(InputFiles.IMAGE, MemorySegment.ofArray(new byte[1])),
        List.of(query.split("&", -1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit=cover&width=300 | fit | Send height",
        "fit=pad | fit | Send width and height",
        "fit=contain&width=3&height=3&position=0,0 | fit | inside, cover, pad",
        "position=0,0&width=3&height=3 | position | without fit=cover",
        "fit=cover&width=3&height=3&position=50,50 | position | from 0 to 1",
        "brightness=2.1 | brightness | from 0 to 2",
        "saturation=0&view=radius | saturation | view=radius",
        "metadata=keep&view=radius | metadata | view=radius",
        "lossless=true&format=jpeg | lossless | for WebP",
        "lossless=true&format=webp&quality=80 | quality | lossless=true",
        "format=auto&view=radius | view | PNG",
        "aspect=16:9 | aspect | fit=cover",
        "gravity=north | gravity | Did you mean position?"
      })
  void oneFaultIsNamed(String query, String parameter, String words) {
    assertThatThrownBy(() -> bind(query))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            BadRequestException.class,
            bad ->
                assertThat(bad.violations())
                    .extracting(Violation::parameter)
                    .containsExactly(parameter));
  }

  @Test
  void unknownParametersShareOneSentence() {
    assertThatThrownBy(() -> bind("zz1=1&zz2=1&raduis=3&zz3=1"))
        .hasMessage(
            "Unknown parameter 'raduis'. Did you mean radius? Unknown parameters 'zz1', 'zz2',"
                + " 'zz3'. The parameters are listed in /openapi.yaml.")
        .isInstanceOfSatisfying(
            BadRequestException.class, bad -> assertThat(bad.violations()).hasSize(4));
  }

  @ParameterizedTest
  @CsvSource({
    "aspect=1.78&width=1920&height=1080, true",
    "aspect=1.78&width=800&height=800, true",
    "aspect=0.75&width=600&height=800, true",
    "aspect=2&width=1920&height=1080, false",
    "aspect=1&width=800&height=800, false",
    "aspect=1.78&width=1920, false",
    "aspect=1.78&width=1920&height=1080&fit=inside, false"
  })
  void anAspectThatLooksLikeACropGetsAHint(String query, boolean hinted) {
    assertThat(bind(query).warnings().start().all())
        .extracting(Warning::code)
        .isEqualTo(hinted ? List.of(WarningCode.ASPECT_IS_NOT_A_CROP) : List.of());
  }
}
