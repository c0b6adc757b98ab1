package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Await;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Portraits and faces from a plain photo. To the tests' models, red is near, the subject or a face.
 */
class PlaygroundModelsTest extends PlaygroundTestBase {
  /** A red square from 160, 100 to 184, 124 on a checkerboard. */
  private static final Image PERSON =
      Pictures.paint(
          240,
          160,
          Channels.RGB,
          (x, y, c) ->
              x >= 160 && x < 184 && y >= 100 && y < 124
                  ? (c == 0 ? 1 : 0)
                  : (x / 4 + y / 4) % 2 * 0.04);

  private RunningService service;

  @BeforeAll
  void startService(@TempDir Path models) {
    TinyModel.needsRuntime();
    service = RunningService.start("defocus.models=" + TinyModel.installAll(models));
  }

  @AfterAll
  void stopService() {
    if (service != null) {
      service.close();
    }
  }

  @Test
  void aPlainPhotoOpensAsAPortraitWithTheMarkerOnItsSubject() throws IOException {
    openWith(service.client(), "person.jpg", Pictures.file(PERSON, "jpeg"));

    assertThat(parameters()).contains(entry("estimate", "depth,subject"), entry("grain", "auto"));
    assertThat(measure("marker.offsetLeft / picture.clientWidth * 240")).isBetween(160.0, 184.0);
    assertThat(browser.find("#controls").getText()).doesNotContain("models pull");
    choose("view", "radius");
    assertThat(levelAt(172, 112)).isZero();
    assertThat(levelAt(40, 40)).isGreaterThan(150);
  }

  @Test
  void aPhotoWithoutAPersonGoesByItsDepthAlone() throws IOException {
    Image dim = Pictures.paint(240, 160, Channels.RGB, (x, _, _) -> 0.04 * x / 239);

    openWith(service.client(), "wall.jpg", Pictures.file(dim, "jpeg"));

    assertThat(parameters()).contains(entry("estimate", "depth"));
    assertThat(text("#warning")).isEmpty();
  }

  @Test
  void facesAreFoundAndCanBeCorrectedByHand() throws IOException {
    openWith(service.client(), "person.png", Pictures.file(PERSON, "png"));
    choose("task", "hide");
    assertThat(parameters()).contains(entry("estimate", "faces")).doesNotContainKey("radius");
    assertThat(levelAt(161, 101)).isLessThan(220);

    choose("hide", "regions");
    click("#add-region");
    click("[name=invertRegions]");
    choose("hide", "faces");
    click("#edit-faces");
    choose("cover", "paint");

    assertThat(numbers("regions")).hasSize(8);
    assertThat(List.of(levelAt(160, 100), levelAt(183, 123))).containsOnly(0);
    assertThat(levelAt(4, 0)).isPositive();
  }

  @Test
  void anAnimationsPortraitUsesTheSubjectAlone() throws IOException {
    openWith(service.client(), "clip.gif", Coding.fixture("animated.gif"));

    choose("task", "portrait");

    assertThat(parameters()).contains(entry("estimate", "subject"), entry("frames", "all"));
  }

  @Test
  void withoutModelsALineSaysHowToGetThemAndTheyAreThenNoticed(@TempDir Path models)
      throws IOException {
    try (var bare = RunningService.start("defocus.models=" + models)) {
      openWith(bare.client(), "person.png", Pictures.file(PERSON, "png"));
      for (String task : List.of("hide", "portrait")) {
        choose("task", task);
        assertThat(browser.find("#controls").getText())
            .containsOnlyOnce("models pull")
            .doesNotContain("Automatic", "Find faces");
      }

      TinyModel.installAll(models);
      browser.run("dispatchEvent(new Event('focus'))");

      Await.until(() -> text("#curl").contains("estimate=depth,subject"));
    }
  }
}
