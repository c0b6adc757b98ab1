package dev.defocus.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.format.Embedded;
import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Box;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.MapSource;
import dev.defocus.service.job.WarningOptions;
import dev.defocus.testing.Requests;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Options as any caller hands them over, with no server. */
class BlurBinderTest {
  private static final Codecs CODECS = new Codecs(false);

  /** Binds pairs such as {@code radius=3}, which are separated by ampersands. */
  private static BlurRequest bind(String pairs) {
    return Requests.of(
        CODECS,
        Map.of(InputFiles.IMAGE, MemorySegment.ofArray(new byte[1])),
        List.of(pairs.split("&", -1)));
  }

  @Test
  void theModeIsUniformUnlessAnotherIsAskedFor() {
    assertThat(bind("radius=3").options().mode()).isEqualTo(new BlurMode.Uniform());
    assertThat(bind("radius=3").maps()).isEmpty();
    assertThat(bind("embedded=matte").options().mode()).isEqualTo(new BlurMode.Mask(false));
    assertThat(bind("embedded=matte").maps())
        .containsExactly(new MapSource.InImage(Embedded.MATTE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "regions=[10,5,40,25]",
        "regions=[[10,5,40,25]]",
        "regions=[ [10, 5, 40, 25] ]",
        "options={\"regions\": [10,5,40,25]}",
        "options={\"regions\": [[10,5,40,25]]}",
        "options={\"regions\": [\"10,5\", \"40,25\"]}",
        "regions[0][1]=5&regions[0][0]=10&regions[0][2]=40&regions[0][3]=25",
        "regions=[{\"x\": 10, \"y\": 5, \"width\": 40, \"height\": 25}]",
        "options={\"regions\": [{\"height\": 25, \"width\": 40.0, \"y\": \"5\", \"x\": 1e1}]}",
        "options={\"regions\": {\"x\": 10, \"y\": 5, \"width\": 40, \"height\": 25, \"label\":"
            + " \"[a, b]\"}}",
        "regions[0][width]=40&regions[0][height]=25&regions[0][x]=10&regions[0][y]=5",
        "options={\"regions\": [10,5,40,25], \"relativeRegions\": []}",
        "regions[0][]=10&regions[0][]=5&regions[0][]=40&regions[0][]=25",
        "regions[][]=10&regions[][]=5&regions[][]=40&regions[][]=25"
      })
  void aBoxIsFourNumbersTogether(String pairs) {
    assertThat(((BlurMode.Regions) bind(pairs).options().mode()).boxes())
        .containsExactly(new Box(10, 5, 40, 25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "regions=[[10,5],[40,25]]",
        "regions=[10,5],[40,25]",
        "regions=[[1,2,3],[4,5,6,7,8]]",
        "relativeRegions=[[0.1,0.1],[0.4,0.2]]",
        "options={\"regions\": [[10,5],[40,25]]}",
        "options={\"regions\": [[[10,5],[40,25]]]}",
        "options={\"regions\": [[10,5],[40,5],[40,25],[10,25]]}",
        "regions[0][0]=10&regions[0][1]=5&regions[1][0]=40&regions[1][1]=25"
      })
  void cornersAreNoBox(String pairs) {
    assertThatThrownBy(() -> bind(pairs))
        .isInstanceOf(BadRequestException.class)
        .hasMessageContaining("needs 4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ignoreWarnings=frames-dropped,map-stretched",
        "ignoreWarnings= Map-Stretched , frames-dropped,",
        "ignoreWarnings=frames-dropped&ignoreWarnings=map-stretched",
        "ignoreWarnings[]=frames-dropped&ignoreWarnings[]=map-stretched",
        "ignoreWarnings=[\"frames-dropped\", \"map-stretched\"]",
        "options={\"ignoreWarnings\": [\"frames-dropped\", \"map-stretched\"]}"
      })
  void ignoredWarningsAreAList(String pairs) {
    assertThat(bind(pairs).warnings())
        .isEqualTo(
            new WarningOptions(
                false, Set.of(WarningCode.FRAMES_DROPPED, WarningCode.MAP_STRETCHED), List.of()));
  }

  @Test
  void aMisspeltWarningIsAnError() {
    assertThatThrownBy(() -> bind("ignoreWarnings=frame-dropped"))
        .hasMessageContaining("Did you mean frames-dropped?");
  }

  @Test
  void theLongestListsFitButNoMoreIsKept() {
    String number = "0.12345678901234567e-0";
    BlurRequest longest =
        bind(
            ("relativeRegions[]=" + number + "&").repeat(1024)
                + ("profile[]=" + number + "&").repeat(256)
                + "radius=3");
    assertThat(((BlurMode.Regions) longest.options().mode()).boxes()).hasSize(256);

    var given = new Parameters(Route.BLUR);
    given.add(RawParameter.Source.FORM, "profile", "1".repeat(65_000));
    assertThatThrownBy(() -> given.add(RawParameter.Source.FORM, "profile", "1".repeat(65_000)))
        .isInstanceOf(BadRequestException.class)
        .hasMessageContaining("characters in all");
  }
}
