package dev.defocus.pages;

import dev.defocus.image.Image;
import dev.defocus.testing.Await;
import dev.defocus.testing.Browser;
import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One browser for each class of tests, with a clean console for each test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
abstract class BrowserTestBase {
  static final Image SCENE = Pictures.night(240, 160);

  final Client client = RunningService.sharedClient();
  Browser browser;
  Path folder;

  @BeforeAll
  void startBrowser(@TempDir Path temporary) {
    folder = temporary;
    browser = Browser.start(folder);
  }

  @BeforeEach
  void reset() {
    browser.driver().get("about:blank");
    browser.emulate(1400, 960, "light");
    browser.errors();
  }

  @AfterAll
  void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  double measure(String expression) {
    return ((Number) browser.run("return " + expression)).doubleValue();
  }

  /** Waits for the browser to save a file, and takes it out of the folder. */
  byte[] downloaded(String name) throws IOException {
    Path file = folder.resolve(name);
    Await.until(() -> file.toFile().length() > 0);
    byte[] contents = Files.readAllBytes(file);
    Files.delete(file);
    return contents;
  }

  String save(String name, byte[] contents) throws IOException {
    return Files.write(folder.resolve(name), contents).toString();
  }
}
