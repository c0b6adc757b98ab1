package dev.defocus.lens.light;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LightTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 2.2, 3, 8})
  void bytesAreRoundedExactly(double gamma) {
    var levels = ByteLevels.of(ToneCurve.power(gamma));
    for (int level = 0; level < 255; level++) {
      float boundary = (float) Math.pow((level + 0.5) / 255, gamma);
      assertThat(level(levels, Math.nextDown(boundary))).isEqualTo(level);
      assertThat(level(levels, Math.nextUp(boundary))).isEqualTo(level + 1);
    }
    assertThat(level(levels, -3)).isZero();
    assertThat(level(levels, 1e30f)).isEqualTo(255);
  }

  private static int level(ByteLevels levels, float light) {
    byte[] sample = new byte[1];
    levels.round(new float[] {light}, 0, 1, sample, 0, 3);
    return Byte.toUnsignedInt(sample[0]);
  }

  @ParameterizedTest
  @EnumSource(Channels.class)
  void everyFlatLevelIsKept(Channels channels) {
    Image steps =
        Pictures.paint(
            256 * 12,
            3,
            channels,
            (x, _, c) -> c == channels.colours() ? 0.5 : Math.floorDiv(x, 12) / 255.0);
    Image blurred = Blurs.blur(steps, 3);
    for (int x = 6; x < steps.width(); x += 12) {
      assertThat(Pictures.levels(blurred, x, 1)).isEqualTo(Pictures.levels(steps, x, 1));
    }
  }

  @Test
  void hiddenColourLeavesNoFringe() {
    Image cutout =
        Pictures.paint(
            41,
            41,
            Channels.RGBA,
            (x, y, c) ->
                Math.max(Math.abs(x - 20), Math.abs(y - 20)) <= 5
                    ? (c == 3 ? 1 : 0.4)
                    : (c == 0 ? 1 : 0));
    Image blurred = Blurs.blur(cutout, 8);
    double[][] alpha =
        Reference.convolve(
            Pictures.plane(cutout, 3), Reference.weights(Blurs.DISC, 8, 1), Edge.MIRROR);
    assertThat(
            Reference.worstLevels(
                Pictures.plane(blurred, 3), Reference.map(alpha, a -> Math.clamp(a, 0, 1))))
        .isLessThan(0.6);
    for (int x = 0; x < 41; x++) {
      int[] pixel = Pictures.levels(blurred, x, 20);
      if (pixel[3] > 0) {
        assertThat(pixel).startsWith(102, 102, 102);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 0.01})
  void aVanishingRadiusChangesNothing(double radius) {
    Image source = Pictures.night(30, 20);
    assertThat(Pictures.worstLevels(Blurs.blur(source, radius), source)).isZero();
  }

  @ParameterizedTest
  @EnumSource(Channels.class)
  void vectorsReadEveryLevelWithinAHairAndTouchNothingElse(Channels channels) {
    for (int length : new int[] {1, 7, 256, 1301}) {
      Image image =
          Pictures.paint(length, 1, channels, (x, _, c) -> (x + 85 * c + 255) % 256 / 255.0);
      float[][] planes = new float[channels.count()][length + 40];
      Arrays.stream(planes).forEach(plane -> Arrays.fill(plane, -1));
      new SrgbLineariser(channels).read(image.row(0), planes, 3, length);
      for (int c = 0; c < channels.count(); c++) {
        for (int x = 0; x < length; x++) {
          int level = Pictures.levels(image, x, 0)[c];
          double light = planes[c][3 + x];
          double value = c < channels.colours() ? Reference.toSrgb(light) : light;
          assertThat(value * 65535).isCloseTo(level * 257.0, within(0.1));
          if (level % 255 == 0) {
            assertThat(light).isEqualTo(level / 255.0);
          }
        }
        assertThat(Arrays.copyOf(planes[c], 3)).containsOnly(-1f);
        assertThat(Arrays.copyOfRange(planes[c], 3 + length, 40 + length)).containsOnly(-1f);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"BYTE, 0.0003", "SHORT, 0.05"})
  void vectorsRoundToSrgbWithinAHairOfEveryBoundary(SampleType sampleType, double hair) {
    int white = sampleType.white();
    for (Channels channels : Channels.values()) {
      // Just under and just over each boundary, then light beyond both ends.
      int length = 2 * white + 3;
      float[][] planes = new float[channels.count()][length + 1];
      int[][] expected = new int[channels.count()][length];
      for (int c = 0; c < channels.count(); c++) {
        for (int i = 0; i < length; i++) {
          int step = (i + 7 * c) % length;
          int boundary = step / 2;
          double value = (boundary + 0.5 + (step % 2 == 0 ? -hair : hair)) / white;
          double light = c < channels.colours() ? Reference.toLinear(value) : value;
          planes[c][1 + i] =
              step < 2 * white ? (float) light : new float[] {-3, -0f, 1e30f}[step - 2 * white];
          expected[c][i] = step < 2 * white ? (step + 1) / 2 : step == length - 1 ? white : 0;
        }
      }
      Image image = Pictures.blank(new Layout(length, 1, channels, sampleType));
      new SrgbQuantiser(channels, sampleType).write(planes, 1, length, image.row(0));
      for (int c = 0; c < channels.count(); c++) {
        assertThat(
                Arrays.stream(Pictures.plane(image, c)[0])
                    .mapToInt(value -> (int) Math.round(value * white))
                    .toArray())
            .isEqualTo(expected[c]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BYTE", "SHORT"})
  void plainLoopsRoundEveryFloatAsVectorsDo(SampleType sampleType) {
    int length = 1 << 15;
    float[][] planes = new float[2][length];
    var layout = new Layout(length, 1, Channels.GREY_ALPHA, sampleType);
    MemorySegment plain = Pictures.blank(layout).samples();
    MemorySegment vector = Pictures.blank(layout).samples();
    // Every float from far below the first level to beyond white, with a few strange ones in each
    // run.
    for (int first = Float.floatToRawIntBits(0x1p-18f);
        first < Float.floatToRawIntBits(1.1f);
        first += length - 4) {
      for (int x = 4; x < length; x++) {
        planes[0][x] = Float.intBitsToFloat(first + x - 4);
      }
      System.arraycopy(new float[] {-0f, -3, 1e30f, 1e-40f}, 0, planes[0], 0, 4);
      planes[1] = planes[0];
      new PlainSrgbQuantiser(Channels.GREY_ALPHA, sampleType).write(planes, 0, length, plain);
      new SrgbQuantiser(Channels.GREY_ALPHA, sampleType).write(planes, 0, length, vector);
      assertThat(plain.mismatch(vector)).isEqualTo(-1);
    }
  }
}
