package dev.defocus.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Await;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.film.Film;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The files that the playground saves: their size, format, frames and metadata. */
class PlaygroundDownloadTest extends PlaygroundTestBase {
  private byte[] download(String name) throws IOException {
    click("#download");
    byte[] file = downloaded(name);
    Await.until(() -> text("#saved").contains(name));
    return file;
  }

  private static List<Integer> size(Image picture) {
    return List.of(picture.width(), picture.height());
  }

  @Test
  void aFailedDownloadIsTriedAgain() throws IOException {
    openWith("scene.png", PNG);
    browser.block("*/v1/blur*");
    click("#download");
    Await.until(() -> text("#error").contains("cannot be reached"));
    browser.block();

    click("#retry");

    assertThat(downloaded("scene-blurred.png")).isEqualTo(shownFile());
    assertThat(text("#error")).isEmpty();
  }

  @Test
  void aStalledDownloadIsCancelledAndCanStartAgain() throws IOException {
    openWith("scene.png", PNG);
    browser.delay(Duration.ofMinutes(5));
    try {
      click("#download");
      click("#cancel");
      Await.until(() -> text("#saved").contains("cancelled"));
    } finally {
      browser.delay(Duration.ZERO);
    }

    assertThat(isShown("#progress-row")).isFalse();
    assertThat(text("#error")).isEmpty();
    assertThat(download("scene-blurred.png")).isEqualTo(shownFile());
  }

  @Test
  void aBackdropHasItsFrameInThePreviewAndTheFile() throws IOException {
    openWith("scene.png", PNG);
    choose("task", "backdrop");
    choose("framePreset", "1080x1920");
    assertThat(size(browser.pixels("#after"))).containsExactly(675, 1200);
    assertThat(measure("picture.clientWidth / picture.clientHeight")).isBetween(0.55, 0.575);

    enter("frameWidth", "240");
    enter("frameHeight", "400");
    choose("fit", "pad");
    type("[name=brightness]", Keys.HOME);

    Image saved = Pictures.read(download("scene-blurred.png"));
    assertThat(size(saved)).containsExactly(240, 400);
    assertThat(Pictures.levels(saved, 100, 20)).containsOnly(0);
    assertThat(Pictures.plane(Pictures.crop(saved, 0, 120, 240, 160), 0))
        .isDeepEqualTo(Pictures.plane(SCENE, 0));
    assertThat(browser.find("[name=framePreset]").getDomProperty("value")).isEqualTo("custom");
  }

  @Test
  void sizeQualityAndGrainReachTheFile() throws IOException {
    openWith("scene.png", PNG);
    unfold();
    choose("format", "webp");
    enter("height", "80");
    choose("grain", "fixed");
    type("[name=quality]", Keys.PAGE_DOWN);

    byte[] saved = download("scene-blurred.webp");

    assertThat(saved)
        .isEqualTo(
            client
                .blur("radius=5&highlights=auto&grain=4&height=80&format=webp&quality=80", PNG)
                .ok());
    assertThat(size(browser.pixels("#after"))).containsExactly(120, 80);
  }

  @Test
  void theLossOfTransparencyIsAnnounced() throws IOException {
    openWith(
        "sticker.png",
        Pictures.file(Pictures.paint(40, 30, Channels.RGBA, (x, _, _) -> x / 39.0), "png"));
    assertThat(browser.find("#saving").getText()).doesNotContain("transparent");

    choose("format", "jpeg");

    assertThat(browser.find("#saving").getText()).contains("cannot be transparent");
  }

  @Test
  void metadataIsKeptOnRequest() throws IOException {
    String rights =
        "<rdf:Description xmlns:p='http://ns.adobe.com/photoshop/1.0/' p:Credit='Night Agency'/>";
    openWith(
        "press.jpg", Portraits.withXmp(Pictures.file(SCENE, "jpeg"), Portraits.packet(rights)));
    assertThat(download("press-blurred.jpg")).asString(ISO_8859_1).doesNotContain("Night Agency");

    unfold();
    choose("metadata", "copyright");

    assertThat(download("press-blurred.jpg")).asString(ISO_8859_1).contains("Night Agency");
  }

  @Test
  void anAnimationKeepsItsFramesInAFormatThatHoldsThem() throws IOException {
    openWith("scene.png", PNG);
    choose("format", "jpeg");
    byte[] clip = Coding.fixture("animated.gif");
    int frames = Film.read(clip).shown().size();
    upload("image", "clip.gif", clip);

    assertThat(text("#format-note"))
        .startsWith("JPEG cannot hold an animation, so the result is GIF.");
    assertThat(Film.read(shownFile()).shown()).hasSize(frames).hasSizeGreaterThan(1);
    assertThat(Film.read(download("clip-blurred.gif")).shown()).hasSize(frames);
    assertThat(parameters()).doesNotContainKey("highlights");

    click("[name=frames]");
    assertThat(downloadParameters()).contains(entry("format", "jpeg")).doesNotContainKey("frames");
  }

  @Test
  void hdrInPlaceOfWebpIsAJpegWithAReasonAndCanBeSeenOnAnOrdinaryScreen() throws IOException {
    openWith("sunny.jpg", GainMaps.ultraHdr());
    assertThat(levelAt(90, 30)).isEqualTo(levelAt(5, 30));
    choose("format", "webp");

    click("[name=hdr]");

    assertThat(text("#format-note")).startsWith("WebP cannot hold HDR, so the result is JPEG.");
    assertThat(client.inspect("", download("sunny-blurred.jpg")).text()).contains("gainMap");
    assertThat(levelAt(90, 30)).isGreaterThan(levelAt(5, 30) + 30);

    click("[name=hdr]");
    assertThat(downloadParameters()).contains(entry("format", "webp"));
    assertThat(text("#format-note")).isEmpty();
  }
}
