package dev.defocus.lens.map;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Box;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegionGroupTest {

  @Test
  void everyPixelHasOneGroupAndTheWeightOfTheWholeList() {
    var image = new Layout(200, 120, Channels.RGB, SampleType.BYTE);
    List<Box> boxes =
        List.of(
            new Box(100, 40, 20, 20),
            new Box(20, 20, 80, 80),
            new Box(50, 50, 10, 10),
            new Box(110, 30, 45, 45));
    var mode =
        new BlurMode.Regions(
            boxes, false, Box.Shape.ELLIPSE, 15, BlurMode.Regions.Falloff.FADE, false, null, true);
    List<RegionGroup> groups = RegionGroup.of(mode, image);
    float[] whole = new float[200];
    float[] own = new float[200];

    for (int y = 0; y < 120; y++) {
      float[] sum = new float[200];
      for (RegionGroup group : groups) {
        group.read(0, y, 200, own);
        Samples.addScaled(sum, own, 1, 0, 200);
      }
      new RegionWeights(mode, image).read(0, y, 200, whole);
      assertThat(sum).containsExactly(whole);
    }

    RegionGroup.read(groups, (group, _) -> (float) group.share(), 0, 55, 200, own);
    assertThat(own[55]).as("a small region inside a large one").isEqualTo(1);
    assertThat(own[140]).isBetween(45 / 80f, 1.42f * 45 / 80);
    assertThat(own[104])
        .as("a small region in a large one's feather")
        .isBetween(0.2499f, 1.42f * 0.25f);
  }
}
