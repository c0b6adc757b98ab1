package dev.defocus.lens.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class RayTracedTest {
  private static final double NOTHING = Double.NaN;
  private static final TracedScene.Card WALL =
      new TracedScene.Card(0, (x, y) -> TracedScene.mosaic(x, y, 17, 0.02, 0.12));
  private static final TracedScene.Card PLATE =
      new TracedScene.Card(
          0.4, (x, y) -> fromPlate(x, y) < 0 ? TracedScene.mosaic(x, y, 5, 0.25, 0.9) : NOTHING);
  private static final TracedScene.Card BAR =
      new TracedScene.Card(1, (x, y) -> fromBar(x, y) < 0 ? 0.4 : NOTHING);
  private static final TracedScene.Card LAMP = lamp(0.13, 40, 50);

  private static TracedScene.Card lamp(double depth, double centreX, double centreY) {
    return new TracedScene.Card(
        depth,
        (x, y) -> (x - centreX) * (x - centreX) + (y - centreY) * (y - centreY) < 6 ? 12 : NOTHING);
  }

  private static double fromPlate(double x, double y) {
    return Math.sqrt((x - 115) * (x - 115) + (y - 70) * (y - 70)) - 42;
  }

  private static double fromBar(double x, double y) {
    return Math.abs(x - 100 - 0.2 * y) - 3;
  }

  private static double[][] levels(Image image) {
    return Reference.map(
        Pictures.plane(image, 0), light -> 255 * Reference.toSrgb(Math.clamp(light, 0, 1)));
  }

  /** The root mean square of a value, away from the border, beyond which no picture can see. */
  private static double rms(Pictures.Painter value, BiPredicate<Integer, Integer> where) {
    int width = TracedScene.WIDTH - 40;
    return Math.sqrt(
        IntStream.range(0, width * (TracedScene.HEIGHT - 40))
            .filter(i -> where.test(20 + i % width, 20 + i / width))
            .mapToDouble(i -> Math.pow(value.at(20 + i % width, 20 + i / width, 0), 2))
            .average()
            .orElseThrow());
  }

  private static double error(
      TracedScene scene, double focus, BiPredicate<Integer, Integer> where) {
    double[][] ours = levels(scene.blurred(scene.depths(), focus));
    double[][] truth = levels(scene.throughLens(focus));
    return rms((x, y, _) -> ours[y][x] - truth[y][x], where);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "0.4, 5", "1, 2.6"})
  void theWholeSceneIsCloseToItsTracing(double focus, double levels) {
    assertThat(error(new TracedScene(List.of(BAR, PLATE, LAMP, WALL)), focus, (_, _) -> true))
        .isLessThan(levels);
  }

  @Test
  void aSharpOutlineStaysSmooth() {
    assertThat(
            error(
                new TracedScene(List.of(PLATE, WALL)),
                0.4,
                (x, y) -> Math.abs(fromPlate(x, y)) < 1))
        .isLessThan(3);
  }

  @Test
  void textureShowsThroughAThinForeground() {
    var scene = new TracedScene(List.of(BAR, PLATE, WALL));
    BiPredicate<Integer, Integer> veiled = (x, y) -> fromBar(x, y) < -1 && fromPlate(x, y) < -8;
    double[][] ours = levels(scene.blurred(scene.depths(), 0.4));
    double[][] truth = levels(scene.throughLens(0.4));
    assertThat(
            rms((x, y, _) -> ours[y + 2][x] - ours[y][x], veiled)
                / rms((x, y, _) -> truth[y + 2][x] - truth[y][x], veiled))
        .isBetween(0.6, 1.2);
  }

  @Test
  void aBackdropFarAboveWhiteShowsThroughAForegroundsEdge() {
    var post = new TracedScene.Card(1, (x, _) -> x > 100.5 ? 0 : NOTHING);
    var scene = new TracedScene(List.of(post, new TracedScene.Card(0, (_, _) -> 30)));
    double[] ours = Pictures.plane(scene.blurred(scene.depths(), 0), 0)[70];
    assertThat(ours).containsExactly(Pictures.plane(scene.throughLens(0), 0)[70], within(0.6));
  }

  @Test
  void aLightBetweenTwoLayersOpensIntoOneDisc() {
    for (double depth = 0.1; depth < 0.3; depth += 0.03) {
      var scene =
          new TracedScene(List.of(BAR, lamp(depth, 50, 70), new TracedScene.Card(0, (_, _) -> 0)));
      Image alone = new TracedScene(scene.nearestFirst().subList(1, 3)).throughPinhole();
      double[][] disc = levels(Blurs.blur(alone, TracedScene.RADIUS * (1 - depth)));
      double[][] ours = levels(scene.blurred(scene.depths(), 1));
      assertThat(
              rms((x, y, _) -> ours[y][x] - disc[y][x], (x, y) -> Math.hypot(x - 50, y - 70) < 24))
          .isLessThan(0.5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLightBesideABlurredForegroundGetsNoHalo(int mapStep) {
    var post = new TracedScene.Card(1, (x, _) -> x > 111.4 && x < 130 ? 0.1 : NOTHING);
    var scene =
        new TracedScene(List.of(post, lamp(0.2, 108, 70), new TracedScene.Card(0, (_, _) -> 0.02)));
    Image full = scene.depths();
    Image map =
        Pictures.paint(
            new Layout(
                full.width() / mapStep, full.height() / mapStep, Channels.GREY, SampleType.FLOAT),
            (x, y, _) -> full.get(full.layout().index(x * mapStep, y * mapStep)));
    double[][] ours = levels(scene.blurred(map, 0.2));
    // The same place along the post, out of the lamp's reach.
    assertThat(
            rms(
                (x, y, _) -> ours[y][x] - ours[y + 40][x],
                (x, y) -> Math.abs(Math.hypot(x - 108, y - 70) - 10) < 3))
        .isLessThan(6);
  }
}
