package dev.defocus.codec.png;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Coding;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import dev.defocus.testing.Pictures;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A PNG with every pixel is read, whatever else is wrong with it, and no other is. */
class PngFlawsTest {
  private static final Image PICTURE = Pictures.night(9, 7);
  private static final byte[] SOUND = Pictures.file(PICTURE, "png");

  private static byte[] spoilt(byte[] chunk) {
    chunk[chunk.length - 1] ^= 1;
    return chunk;
  }

  @ParameterizedTest
  @CsvSource({
    "pHYs, 00000ec400000ec401, false",
    "tEXt, 410041, false",
    "PLTE, 010203, false",
    "gAMA, 000186a0, true",
    "tRNS, 00ff00ff00ff, true",
    "eXIf, 4d4d002a00000008000101120003000000010006000000000000, true"
  })
  void aChunkWithAWrongChecksumIsDropped(String name, String contents, boolean warns) {
    byte[] file = Coding.withChunks(SOUND, spoilt(Coding.chunk(name, contents)));
    Image image = Coding.decode(file);
    assertThat(Pictures.worstLevels(image, PICTURE)).isZero();
    assertThat(image.colour().curves()).containsOnly(ToneCurve.SRGB);
    assertThat(image.resolution()).isNull();
    assertThat(Coding.warnings(file))
        .hasSize(warns ? 1 : 0)
        .allMatch(
            warning ->
                warning.code() == WarningCode.CHUNK_IGNORED && warning.detail().contains(name));
  }

  @ParameterizedTest
  @CsvSource({"09080000, 1", "09080101, 1", "09080002, 1", "09130001, 1", "02020001, 0"})
  void aCicpChunkThatCannotBeUsedLeavesItToTheOthers(String codes, int warnings) {
    byte[] file =
        Coding.withChunks(SOUND, Coding.chunk("cICP", codes), Coding.chunk("gAMA", "0000c350"));
    assertThat(Coding.open(file).colour().curves()).containsOnly(ToneCurve.power(2));
    assertThat(Coding.open(file).colour().primaries()).isNull();
    assertThat(Coding.warnings(file))
        .hasSize(warnings)
        .allMatch(warning -> warning.code() == WarningCode.PROFILE_IGNORED);
  }

  @Test
  void exceptAPaletteThatIsUsed() {
    byte[] file =
        Pictures.file(new BufferedImage(4, 4, BufferedImage.TYPE_BYTE_INDEXED), "png", _ -> {});
    file[Coding.indexOf(file, "PLTE") + 4] ^= 1;
    Coding.assertDamaged(file, "checksum of its PLTE");
  }

  @Test
  void colourChunksAfterTheImageDataAreIgnored() {
    Image image =
        Coding.decode(Coding.insert(SOUND, SOUND.length - 12, Coding.chunk("gAMA", "000186a0")));
    assertThat(image.colour().curves()).containsOnly(ToneCurve.SRGB);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theChecksumsAfterTheLastRowMayBeMissingOrWrong(boolean withLibraries) {
    Codecs codecs = Coding.codecs(withLibraries);
    // The end chunk, and the checksums of the data's chunk and of its stream.
    for (int cut = 1; cut <= 12 + 4 + 4; cut++) {
      assertThat(
              Pictures.worstLevels(
                  Coding.decode(codecs, Arrays.copyOf(SOUND, SOUND.length - cut)), PICTURE))
          .isZero();
    }
    for (int length = 12; length < SOUND.length - 23; length++) {
      Coding.assertRefused(
          codecs, Arrays.copyOf(SOUND, length), ErrorCode.DAMAGED_IMAGE, "cut off");
    }
    byte[] stream = spoilt(Arrays.copyOfRange(SOUND, 41, SOUND.length - 16));
    assertThat(
            Pictures.worstLevels(
                Coding.decode(
                    codecs, Coding.join(Arrays.copyOf(SOUND, 33), PngChunks.frame("IDAT", stream))),
                PICTURE))
        .isZero();
  }

  @Test
  void aFirstFrameOutsideItsCanvasIsRefused() {
    Coding.assertDamaged(Animations.of(PICTURE, true, Pictures.night(4, 4), 6, 0), "does not fit");
  }
}
