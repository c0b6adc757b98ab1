package dev.defocus.testing;

import dev.defocus.image.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which saves downloads in a folder. */
public record Browser(ChromeDriver driver) implements AutoCloseable {
  public static Browser start(Path downloads) {
    var options = new ChromeOptions();
    options.setBinary(Needs.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--enable-unsafe-swiftshader",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile())
            .build();
    return new Browser(new ChromeDriver(service, options));
  }

  public void emulate(int width, int height, String colourScheme) {
    emulate(width, height, colourScheme, false);
  }

  /** A screen that is worked by touch. */
  public void emulatePhone(int width, int height, String colourScheme) {
    emulate(width, height, colourScheme, true);
  }

  private void emulate(int width, int height, String colourScheme, boolean phone) {
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", phone));
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", phone));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
  }

  /** Puts a finger on the middle of an element, moves it by so many pixels, and lifts it. */
  public void swipe(String selector, int right, int down) {
    swipe(selector, 0, 0, right, down);
  }

  /** Starts at an offset from the element's middle. Without any movement, it is a tap. */
  public void swipe(String selector, int fromX, int fromY, int right, int down) {
    var middle =
        (List<?>)
            run(
                "const box = arguments[0].getBoundingClientRect();"
                    + "return [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);",
                find(selector));
    int steps = 5;
    for (int step = 0; step <= steps; step++) {
      long x = (Long) middle.get(0) + fromX + right * step / steps;
      long y = (Long) middle.get(1) + fromY + down * step / steps;
      touch(step == 0 ? "touchStart" : "touchMove", List.of(Map.of("x", x, "y", y)));
    }
    touch("touchEnd", List.of());
  }

  private void touch(String type, List<Map<String, Long>> fingers) {
    driver.executeCdpCommand(
        "Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", fingers));
  }

  /** From now on, only requests whose address matches one of the patterns fail. */
  public void block(String... patterns) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of(patterns)));
  }

  /** From now on, each request waits so long for its answer. */
  public void delay(Duration latency) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand(
        "Network.emulateNetworkConditions",
        Map.of(
            "offline",
            false,
            "latency",
            latency.toMillis(),
            "downloadThroughput",
            -1,
            "uploadThroughput",
            -1));
  }

  /** Drags a file from outside the browser to a share of an element's height, and drops it. */
  public void dropFile(Path file, String selector, double down) {
    var point =
        (List<?>)
            run(
                "const box = arguments[0].getBoundingClientRect();"
                    + "return [box.x + box.width / 2, box.y + box.height * arguments[1]];",
                find(selector),
                down);
    Map<String, Object> data =
        Map.of("items", List.of(), "files", List.of(file.toString()), "dragOperationsMask", 1);
    for (String type : List.of("dragEnter", "dragOver", "dragOver", "drop")) {
      driver.executeCdpCommand(
          "Input.dispatchDragEvent",
          Map.of("type", type, "x", point.get(0), "y", point.get(1), "data", data));
    }
  }

  /** Waits for the element to exist. */
  public WebElement find(String selector) {
    Await.until(() -> !driver.findElements(By.cssSelector(selector)).isEmpty());
    return driver.findElement(By.cssSelector(selector));
  }

  /** Runs the body of an async function, and returns its result. */
  public Object run(String body, Object... arguments) {
    return driver.executeScript("return (async () => {" + body + "})();", arguments);
  }

  /** The pixels of an image element, at their own size. */
  public Image pixels(String selector) {
    return drawn("const image = arguments[0];", find(selector));
  }

  /** The pixels that a file shows at first. */
  public Image shown(byte[] file) {
    return drawn(
        "const image = new Image(); image.src = 'data:image/png;base64,' + arguments[0];",
        Base64.getEncoder().encodeToString(file));
  }

  private Image drawn(String definingImage, Object argument) {
    Object url =
        run(
            definingImage
                + """
                await image.decode();
                const canvas = document.createElement('canvas');
                Object.assign(canvas, { width: image.naturalWidth, height: image.naturalHeight });
                canvas.getContext('2d').drawImage(image, 0, 0);
                return canvas.toDataURL().split(',')[1];
                """,
            argument);
    return Pictures.read(Base64.getDecoder().decode((String) url));
  }

  /** The console's errors since the last call, breaches of the content policy among them. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().getName().equals("SEVERE"))
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Saves target/screenshots/name.png, for a person to look at. */
  public void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target/screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
