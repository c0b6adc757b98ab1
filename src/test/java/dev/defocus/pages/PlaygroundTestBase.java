package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Client;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Shell;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What a user does on the playground. Each step returns once the page has caught up with it. */
abstract class PlaygroundTestBase extends BrowserTestBase {
  static final byte[] PNG = Pictures.file(SCENE, "png");

  /** From black at the left to white at the right. */
  static final byte[] RAMP =
      Pictures.file(Pictures.paint(240, 160, Channels.GREY, (x, _, _) -> x / 239.0), "png");

  /** Does not wait for the sample. */
  void visit(Client service) {
    browser.driver().get(service.base() + "/");
    // The page's policy forbids fetching a blob by its address.
    browser.run(
        """
        window.blobs = new Map();
        const create = URL.createObjectURL;
        URL.createObjectURL = (blob) => {
          const address = create(blob);
          blobs.set(address, blob);
          return address;
        };
        """);
  }

  /** Keeps the sample away, which is slow to blur beside the tests' small pictures. */
  void openWith(String name, byte[] photo) throws IOException {
    openWith(client, name, photo);
  }

  void openWith(Client service, String name, byte[] photo) throws IOException {
    browser.block("*/sample/*");
    visit(service);
    settle();
    browser.block();
    browser.errors();
    upload("image", name, photo);
    assertThat(text("#image-name")).isEqualTo(name);
  }

  /** Opens every folded group of controls. */
  void unfold() {
    browser.run("document.querySelectorAll('details').forEach((fold) => (fold.open = true))");
  }

  void settle() {
    browser.find("#stage[aria-busy=false]");
  }

  void upload(String part, String name, byte[] file) throws IOException {
    browser.find("#" + part + "-file").sendKeys(save(name, file));
    settle();
  }

  void drop(String name, byte[] file) {
    handOver("new DragEvent('drop', { dataTransfer: data, bubbles: true })", name, file);
  }

  void paste(String name, byte[] file) {
    handOver("new ClipboardEvent('paste', { clipboardData: data, bubbles: true })", name, file);
  }

  private void handOver(String event, String name, byte[] file) {
    browser.run(
        """
        const data = new DataTransfer();
        data.items.add(new File([Uint8Array.from(atob(arguments[1]), (c) => c.charCodeAt(0))], arguments[0]));
        """
            + ("document.body.dispatchEvent(" + event + ");"),
        name,
        Base64.getEncoder().encodeToString(file));
    settle();
  }

  void click(String selector) {
    browser.run("arguments[0].scrollIntoView({ block: 'nearest' })", browser.find(selector));
    browser.find(selector).click();
    settle();
  }

  /** Picks a field's radio button or option. */
  void choose(String name, String value) {
    click("[name=%s][value='%s'], [name=%1$s] [value='%2$s']".formatted(name, value));
  }

  /** Types over the text in a field. */
  void enter(String name, String text) {
    type("[name=" + name + "]", Keys.chord(Keys.CONTROL, "a"), Keys.BACK_SPACE, text, Keys.ENTER);
  }

  void type(String selector, CharSequence... keys) {
    browser.find(selector).sendKeys(keys);
    settle();
  }

  /** Sends keys to whatever has the focus. */
  void press(CharSequence... keys) {
    browser.driver().switchTo().activeElement().sendKeys(keys);
    settle();
  }

  /** Starts at an offset from the element's middle. */
  void drag(String selector, int x, int y, int right, int down) {
    new Actions(browser.driver(), Duration.ZERO)
        .moveToElement(browser.find(selector), x, y)
        .clickAndHold()
        .moveByOffset(right, down)
        .release()
        .perform();
    settle();
  }

  String text(String selector) {
    return browser.find(selector).getDomProperty("textContent");
  }

  boolean isShown(String selector) {
    return Boolean.TRUE.equals(
        browser.run("return arguments[0].checkVisibility()", browser.find(selector)));
  }

  /** The parameters of the picture on show, by its curl line. */
  Map<String, String> parameters() {
    return parametersIn("#curl");
  }

  /** The parameters of the download, by its curl line. */
  Map<String, String> downloadParameters() {
    return parametersIn("#full-curl");
  }

  private Map<String, String> parametersIn(String curlLine) {
    assertThat(text("#error")).isEmpty();
    String line = text(curlLine);
    String query = URI.create(line.substring(line.indexOf("http"), line.length() - 1)).getQuery();
    return Stream.of(query.split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  List<Double> numbers(String parameter) {
    return Stream.of(parameters().get(parameter).split(",")).map(Double::valueOf).toList();
  }

  /**
   * Runs a line of the page in the folder of the test's files, and returns the file that it writes.
   */
  byte[] run(String line) throws IOException, InterruptedException {
    Needs.program("curl");
    Path output = folder.resolve(line.replaceFirst("(?s).*? -o (\\S+).*", "$1"));
    Files.deleteIfExists(output);
    Shell.run(line, folder, Map.of());
    return Files.readAllBytes(output);
  }

  /** The file behind the picture on show. */
  byte[] shownFile() {
    return bytesOf("const blurred = blobs.get(document.getElementById('after').src);");
  }

  /** Runs a script that defines the blob {@code blurred}. */
  byte[] bytesOf(String script, Object... arguments) {
    String ending =
        "return btoa(Array.from(await blurred.bytes(), (b) => String.fromCharCode(b)).join(''));";
    return Base64.getDecoder().decode((String) browser.run(script + ending, arguments));
  }

  void assertShowsUnblurred(Image photo) {
    assertThat(Pictures.plane(browser.pixels("#after"), 1)).isDeepEqualTo(Pictures.plane(photo, 1));
  }

  /** The level of the picture on show at a point, in its first channel. */
  int levelAt(int x, int y) {
    return Pictures.levels(browser.pixels("#after"), x, y)[0];
  }
}
