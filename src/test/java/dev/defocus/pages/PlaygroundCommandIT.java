package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.testing.GainMaps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/**
 * Runs the playground's command with the packaged jar, and compares its file with that of the curl
 * line.
 */
class PlaygroundCommandIT extends PlaygroundTestBase {
  @BeforeAll
  void provideJar() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("defocus.jar"), Path.of("target/defocus.jar").toAbsolutePath());
  }

  private void assertAgrees(String... inCommand) throws Exception {
    assertThat(text("#error")).isEmpty();
    assertThat(isShown("#command")).isTrue();
    assertThat(text("#command")).contains(inCommand);
    assertThat(run(text("#command"))).as(text("#command")).isEqualTo(run(text("#full-curl")));
  }

  @Test
  void givesTheServicesFileForEachTask() throws Exception {
    openWith("scene.png", PNG);
    upload("depth", "depth.png", RAMP);
    upload("aperture", "shape.png", RAMP);
    click("[name=invertDepth]");
    assertAgrees("--depth depth.png", "--aperture shape.png", "--focus-point auto", "--invert ");

    choose("guide", "tilt");
    type("[name=tilt]", Keys.HOME);
    assertAgrees("--tilt=-90");

    upload("image", "sunny.jpg", GainMaps.ultraHdr());
    choose("task", "backdrop");
    enter("frameWidth", "60");
    choose("format", "webp");
    assertAgrees("-o blurred.webp", "--fit cover", "--hdr=false");

    upload("image", "clip.gif", Coding.fixture("animated.gif"));
    choose("task", "hide");
    click("#add-region");
    choose("cover", "paint");
    assertAgrees("--frames all", "--fill 000000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"it's $(a) `b` \"c\".png", "-o.png", "@list.png", "blurred.png"})
  void survivesAnyFileName(String name) throws Exception {
    openWith(name, PNG);

    assertAgrees("--radius");
    assertThat(folder.resolve(name)).hasBinaryContent(PNG);
  }
}
