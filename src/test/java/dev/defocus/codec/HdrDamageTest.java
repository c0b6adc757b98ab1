package dev.defocus.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.exr.ExrCodec;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.heif.HeifCodec;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.image.ToneCurve;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Needs;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded damage to gain maps and OpenEXR files ends in light or in a refusal, and nothing else. */
@Tag("slow")
@Tag("libraries")
class HdrDamageTest {
  private static final int TRIALS = Integer.getInteger("defocus.damage.trials", 30) * 15;
  private static final long MOST_PIXELS = 300_000;

  static Stream<byte[]> files() throws IOException {
    Image lamps = Lights.lamps(9, 20).with(ColourEncoding.of(ToneCurve.LINEAR));
    return Stream.of(
        GainMaps.ultraHdr("h:GainMapMin='-1' h:GainMapMax='2' h:Gamma='1.5'", ""),
        GainMaps.iso(0xc0, 0, 12, 0, 4, 4, 0, 0, 0, 8, 4, 0, 0, 0, 12, 4, 0, 0),
        GainMaps.apple("", 6, 1200, 5),
        Coding.fixture("luminance-chroma.exr"),
        Coding.fixture("parts.exr"),
        Coding.encode(Coding.NATIVE, lamps, ExrCodec.OUTPUT, 90));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("files")
  @Timeout(600)
  void givesLightOrARefusal(byte[] whole) {
    Needs.that(
        whole[0] == -1 || Coding.NATIVE.readable().contains(ExrCodec.FORMAT), "libOpenEXRCore");
    check(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hidden-gain-map.heic", "portrait-maps-unturned.heic"})
  @Timeout(600)
  void aHeicGivesLightOrARefusal(String fixture) {
    Needs.that(Coding.NATIVE.readable().contains(HeifCodec.HEIC), "libheif with HEVC");
    check(Coding.fixture(fixture));
  }

  private static void check(byte[] whole) {
    assertThat(hasLight(whole)).isTrue();
    var random = new SplittableRandom(15);
    int lost = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      try {
        lost += hasLight(Damage.of(whole, trial, random)) ? 0 : 1;
      } catch (ImageException refused) {
        lost++;
      }
    }
    assertThat(lost).isBetween(TRIALS / 10, TRIALS - 1);
  }

  private static boolean hasLight(byte[] bytes) {
    ImageFile file = Coding.open(bytes);
    file.embedded();
    try (var store = PixelStore.forOneThread()) {
      if (file.isHdr()) {
        return file.largest().pixels() <= MOST_PIXELS
            && file.layout().pixels() <= MOST_PIXELS
            && Double.isFinite(Lights.most(file.decode(store, Workers.SERIAL)));
      }
      Optional<GainMap> map =
          file.openGainMap()
              .filter(gains -> gains.codes().layout().pixels() <= MOST_PIXELS)
              .flatMap(gains -> gains.decode(store, new Warnings(), Workers.SERIAL));
      map.ifPresent(found -> assertThat(found.meaning().peak()).isFinite());
      return map.isPresent();
    }
  }
}
