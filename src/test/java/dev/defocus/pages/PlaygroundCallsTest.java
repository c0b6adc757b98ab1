package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Runs the playground's curl lines in a shell, and compares their files with the page's. */
class PlaygroundCallsTest extends PlaygroundTestBase {
  private void assertReproduced(String... inLine) throws Exception {
    assertThat(text("#error")).isEmpty();
    assertThat(text("#curl")).contains(inLine);
    assertThat(run(text("#curl"))).as(text("#curl")).isEqualTo(shownFile());
  }

  private static byte[] wide() {
    return Pictures.file(Pictures.night(1500, 100), "png");
  }

  @Test
  void theLineReproducesEveryWayOfChoosingWhatIsSharp() throws Exception {
    openWith("wide.png", wide());
    unfold();
    assertReproduced("width=1200");
    assertThat(browser.pixels("#after").width()).isEqualTo(1200);
    upload("image", "scene.png", PNG);
    upload("depth", "depth.png", RAMP);
    assertReproduced("depth=@depth.png", "focusPoint=");
    upload("mask", "mask.png", RAMP);
    assertReproduced("mask=@mask.png");
    choose("task", "hide");
    click("#add-region");
    choose("regionShape", "ellipse");
    type("[name=feather]", Keys.END);
    click("[name=invertRegions]");
    assertReproduced("regions=", "regionShape=ellipse", "feather=32", "invert=true");
    choose("task", "portrait");
    choose("guide", "tilt");
    type("[name=tilt]", Keys.PAGE_UP);
    assertReproduced("tilt=18");
    choose("view", "radius");
    assertReproduced("view=radius");
  }

  @Test
  void theLineReproducesShapesPortraitsAndHdr() throws Exception {
    openWith("scene.png", PNG);
    unfold();
    choose("kernel", "blades");
    assertReproduced("blades=6");
    upload("aperture", "shape.png", RAMP);
    type("[name=rotation]", Keys.PAGE_UP);
    assertReproduced("aperture=@shape.png", "rotation=36");
    upload("image", "portrait.jpg", Portraits.apple(1, "disparity"));
    assertReproduced("embedded=depth");
    choose("guide", "matte");
    assertReproduced("embedded=matte");
    upload("image", "sunny.jpg", GainMaps.ultraHdr());
    click("[name=hdr]");
    assertReproduced("hdr=true", "format=png");
  }

  @Test
  void theLineSurvivesAnyFileName() throws Exception {
    openWith("scene.png", PNG);
    for (String name :
        List.of(
            "my photo.png",
            "it's $(a) `b` !c.png",
            "say \"hi\" \\.png",
            "a,b;type=c.png",
            "-o.png",
            "-",
            " padded ",
            "preview.png")) {
      save(name, PNG);
      drop(name, PNG);
      assertThat(text("#inputs")).isEqualTo(name);
      assertReproduced("image=@");
      assertThat(folder.resolve(name)).hasBinaryContent(PNG);
    }
  }

  @Test
  void twoFilesOfOneNameAreToldApart() throws Exception {
    openWith("same.png", PNG);
    Path other = Files.createDirectory(folder.resolve("maps")).resolve("same.png");
    browser.find("#mask-file").sendKeys(Files.write(other, RAMP).toString());
    settle();
    click("#inputs a:last-child");
    save("mask-same.png", downloaded("mask-same.png"));
    assertThat(folder.resolve("mask-same.png")).hasBinaryContent(RAMP);
    assertReproduced("mask=@mask-same.png");
  }

  @Test
  void theLineStaysWithThePictureWhileARequestIsPendingOrHasFailed() throws Exception {
    openWith("scene.png", PNG);
    String line = text("#curl");
    Object whilePending =
        browser.run(
            """
            document.querySelector('[value=backdrop]').click();
            return [document.getElementById('stage').ariaBusy, document.getElementById('curl').textContent];
            """);
    assertThat(whilePending).isEqualTo(List.of("true", line));
    settle();

    upload(
        "depth",
        "tall.png",
        Pictures.file(Pictures.paint(20, 90, Channels.GREY, (_, _, _) -> 1), "png"));
    assertThat(isShown("#outdated")).isTrue();
    assertThat(text("#calls")).contains("fit=cover").doesNotContain("tall.png");
    assertThat(run(text("#curl"))).isEqualTo(shownFile());
  }

  @Test
  void aSupersededRequestIsAborted() throws IOException {
    openWith("scene.png", PNG);
    Object aborted =
        browser.run(
            """
            const aborted = [];
            const { open } = XMLHttpRequest.prototype;
            XMLHttpRequest.prototype.open = function (method, url) {
              this.addEventListener('abort', () => aborted.push(url.match(/radius=[^&]*/)[0]));
              open.call(this, method, url);
            };
            const radius = document.querySelector('[name=radiusSlider]');
            for (const [value, type] of [[10, 'input'], [15, 'input'], [20, 'change'], [25, 'change']]) {
              radius.value = value;
              radius.dispatchEvent(new Event(type, { bubbles: true }));
            }
            return aborted;
            """);
    assertThat(aborted).isEqualTo(List.of("radius=10", "radius=20"));
    settle();
    assertThat(parameters()).containsEntry("radius", "25");
  }

  @Test
  void theDownloadAndItsCallsGiveTheFullSizeInTheChosenFormat() throws Exception {
    byte[] photo = wide();
    openWith("wide.png", photo);
    choose("format", "tiff");
    choose("format", "exr");
    byte[] expected =
        client.blur("highlights=auto&format=exr&radius=" + parameters().get("radius"), photo).ok();

    click("#download");
    assertThat(downloaded("wide-blurred.exr")).isEqualTo(expected);
    assertThat(run(text("#full-curl"))).isEqualTo(expected);
    String imageFile =
        "const imageFile = new Blob([Uint8Array.from(atob(arguments[0]), (c) =>"
            + " c.charCodeAt(0))]);";
    assertThat(bytesOf(imageFile + text("#fetch"), Base64.getEncoder().encodeToString(photo)))
        .isEqualTo(expected);
  }
}
