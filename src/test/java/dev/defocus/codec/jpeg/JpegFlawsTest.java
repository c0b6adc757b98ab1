package dev.defocus.codec.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Coding;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A JPEG with every pixel is read, whatever else is wrong with it, and no other is. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class JpegFlawsTest {
  private static final byte[] END = {(byte) 0xff, (byte) 0xd9};
  private static final Image PICTURE = Pictures.night(75, 52);

  private final boolean withLibraries;
  private final Codecs codecs;

  @TempDir Path folder;

  JpegFlawsTest(boolean withLibraries) {
    this.withLibraries = withLibraries;
    this.codecs = Coding.codecs(withLibraries);
  }

  private byte[] coded(String options) throws IOException, InterruptedException {
    return Tool.of("cjpeg", folder)
        .given("in.bmp", Pictures.file(PICTURE, "bmp"))
        .make(options + " in.bmp > out.jpg");
  }

  private void assertSame(byte[] flawed, byte[] sound) {
    assertThat(Pictures.worstLevels(Coding.decode(codecs, flawed), Coding.decode(codecs, sound)))
        .isZero();
  }

  private void assertDamaged(byte[] file, String words) {
    Coding.assertRefused(codecs, file, ErrorCode.DAMAGED_IMAGE, words);
  }

  /** Where the markers with these codes are, from the first scan on. */
  private static int[] markers(byte[] file, IntPredicate code) {
    return IntStream.range(Coding.indexOf(file, "\377\332") + 2, file.length - 1)
        .filter(at -> file[at] == -1 && code.test(file[at + 1] & 0xff))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-restart 3B",
        "-restart 1 -optimize -sample 2x1",
        "-restart 2B -grayscale",
        "-progressive",
        "-progressive -restart 5B -quality 98",
        "-progressive -restart 1 -sample 1x1 -quality 20"
      })
  void paddingIsHarmlessAndHidesNoCut(String options) throws IOException, InterruptedException {
    byte[] sound = coded(options);
    byte[] padded = sound;
    int[] ends = markers(sound, code -> code == 0xc4 || (code >= 0xd0 && code <= 0xd9));
    for (int i = ends.length - 1; i >= 0; i--) {
      padded = Coding.insert(padded, ends[i], new byte[12], new byte[] {0x5a, 1, 2});
    }
    assertSame(padded, sound);
    byte[] paddedFirst = Coding.insert(sound, ends[0], new byte[24]);
    for (int i = 1; i < ends.length; i += 1 + ends.length / 25) {
      // The byte before a marker holds the last bits of a block.
      int lost = sound[ends[i] - 1] == 0 ? 3 : 2;
      assertDamaged(Coding.join(Arrays.copyOf(paddedFirst, 24 + ends[i] - lost), END), "cut off");
    }
    assertDamaged(
        Coding.join(Arrays.copyOf(paddedFirst, paddedFirst.length - 5), END), "premature end");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-restart 1", "-restart 1 -arithmetic"})
  void paddingBeforeTheEndMarkerHidesNoLostIntervals(String options)
      throws IOException, InterruptedException {
    boolean read = withLibraries || !options.contains("arithmetic");
    byte[] sound = coded(options);
    int second = markers(sound, code -> code == 0xd1)[0];
    if (read) {
      assertSame(Coding.insert(sound, second, new byte[24]), sound);
    }
    Coding.assertRefused(
        codecs,
        Coding.join(Arrays.copyOf(sound, second), new byte[24], END),
        read ? ErrorCode.DAMAGED_IMAGE : ErrorCode.UNSUPPORTED_INPUT,
        read ? "libjpeg says" : "arithmetic");
  }

  @Test
  void zerosInPlaceOfTheRestAreACut() throws IOException, InterruptedException {
    byte[] sound = coded("-baseline");
    assertSame(Coding.join(Arrays.copyOf(sound, sound.length - 2), new byte[9000]), sound);
    assertDamaged(
        Coding.join(Arrays.copyOf(sound, sound.length / 2), new byte[9000]), "premature end");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-baseline", "-restart 1", "-progressive"})
  @Tag("slow")
  void aVideoMayStandInPlaceOfTheEndMarker(String options)
      throws IOException, InterruptedException {
    byte[] sound = coded(options);
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      byte[] video = new byte[5000];
      random.nextBytes(video);
      byte[] trailer =
          Coding.join(
              "\0\0\341\10\27\0\0\0Motion_Panorama_MP4_000\0\0\0\30ftypmp42".getBytes(ISO_8859_1),
              video);
      assertSame(Coding.join(Arrays.copyOf(sound, sound.length - 2), trailer), sound);
      assertSame(Coding.join(Arrays.copyOf(sound, sound.length - 2), video), sound);
      assertDamaged(Coding.join(Arrays.copyOf(sound, sound.length / 2), trailer), "cut off");
    }
  }

  @ParameterizedTest
  @CsvSource({"-baseline, 2", "-baseline, 77", "-grayscale, 0", "-grayscale, 1", "-grayscale, 2"})
  void anAdobeMarkerThatDoesNotFitIsPassedOver(String options, byte transform)
      throws IOException, InterruptedException {
    byte[] sound = coded(options);
    byte[] marker =
        JpegMarkers.segment(
            JpegSegments.APP14, "Adobe", new byte[] {0, 100, 0, 0, 0, 0, transform});
    // In the place of the JFIF segment, which would outrank it.
    assertSame(
        Coding.join(Arrays.copyOf(sound, 2), marker, Arrays.copyOfRange(sound, 20, sound.length)),
        sound);
  }

  @Test
  void inksAreInvertedWithoutAnAdobeMarkerToo() {
    assertSame(
        Coding.replace(Coding.fixture("cmyk.jpg"), "Adobe", "Other"), Coding.fixture("cmyk.jpg"));
  }

  @Test
  void aFrameOfMotionJpegHasNoTables() throws IOException, InterruptedException {
    byte[] sound = coded("-baseline");
    int tables = Coding.indexOf(sound, "\377\304");
    assertSame(
        Coding.join(
            Arrays.copyOf(sound, tables),
            Arrays.copyOfRange(sound, Coding.indexOf(sound, "\377\332"), sound.length)),
        sound);
  }

  @Test
  void theHeightMayFollowTheScan() throws IOException, InterruptedException {
    byte[] sound = coded("-baseline");
    byte[] late =
        Coding.insert(sound, sound.length - 2, JpegMarkers.segment(0xdc, "", new byte[] {0, 52}));
    late[Coding.indexOf(late, "\377\300") + 6] = 0;
    assertSame(late, sound);
  }

  @Test
  void whatTheLibraryLacksIsNotCalledDamage() throws IOException, InterruptedException {
    byte[] file = coded("-sample 3x1");
    file[Coding.indexOf(file, "\377\300") + 14] = 0x21;
    Coding.assertRefused(codecs, file, ErrorCode.UNSUPPORTED_INPUT, "Fractional sampling");
  }
}
