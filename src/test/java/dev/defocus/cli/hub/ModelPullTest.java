package dev.defocus.cli.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.cli.console.Messages;
import dev.defocus.cli.files.Outputs;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.TinyModel;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelPullTest {
  private static final TinyModel TINY = TinyModel.modnet();
  private static final String FILE = "/maker/matte/resolve/abc/onnx/model.onnx";
  private static final String SETTINGS = "/maker/matte/resolve/abc/preprocessor_config.json";

  @TempDir Path folder;
  @AutoClose private final StandInHub hub = new StandInHub();
  private final ByteArrayOutputStream said = new ByteArrayOutputStream();
  private final Map<String, String> environment =
      new HashMap<>(Map.of("HF_ENDPOINT", hub.address() + "/"));
  private HubModel model;

  @BeforeEach
  void publish() throws NoSuchAlgorithmException {
    String digest =
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(TINY.file()));
    model =
        new HubModel(
            ModelKind.SUBJECT,
            "Matte",
            "MIT",
            "maker/matte",
            "abc",
            "onnx/model.onnx",
            TINY.file().length,
            digest,
            true);
    hub.files.put(FILE, TINY.file());
    hub.files.put(SETTINGS, TINY.preprocessing().getBytes(UTF_8));
  }

  private void pull(boolean replace) {
    var messages = new Messages(new PrintStream(said, true, UTF_8), () -> true);
    new ModelPull(
            new Hub(environment),
            new ModelFolder(folder),
            new Outputs(OutputStream.nullOutputStream()),
            messages)
        .pull(model, replace);
  }

  private void assertInstalled() throws IOException {
    assertThat(folder.resolve("subject/model.onnx")).hasBinaryContent(TINY.file());
    assertThat(folder.resolve("subject/preprocessor_config.json")).hasContent(TINY.preprocessing());
    assertThat(files()).hasSize(2);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private void assertFailsAndLeavesNothing(String words) throws IOException {
    assertThatThrownBy(() -> pull(false))
        .isInstanceOf(PullException.class)
        .hasMessageContaining(words);
    assertThat(files()).isEmpty();
  }

  @Test
  void installsAModelOnceAndNamesItsLicence() throws IOException {
    pull(false);
    hub.asked.clear();
    pull(false);

    assertInstalled();
    assertThat(hub.asked).isEmpty();
    assertThat(said.toString(UTF_8))
        .contains("under the MIT licence", "#] 100% of", "saved as " + folder, "Already in");
  }

  @Test
  void whatAKilledPullLeftIsRemovedButNotWhatAnotherIsWriting() throws IOException {
    Path home = Files.createDirectory(folder.resolve("subject"));
    Path old =
        Files.setLastModifiedTime(
            Files.createFile(home.resolve(".defocus-1.tmp")), FileTime.fromMillis(0));
    Path recent = Files.createFile(home.resolve(".defocus-2.tmp"));

    pull(false);

    assertThat(files()).contains(recent).doesNotContain(old);
  }

  @Test
  void aMirrorMayKnowOnlyTheMainBranch() throws IOException {
    List.of(FILE, SETTINGS)
        .forEach(path -> hub.files.put(path.replace("abc", "main"), hub.files.remove(path)));

    pull(false);

    assertInstalled();
  }

  @Test
  void aWrongOrMissingFileIsNotKept() throws IOException {
    byte[] changed = TINY.file().clone();
    changed[9]++;
    hub.files.put(FILE, changed);
    assertFailsAndLeavesNothing("checksum");

    hub.files.put(FILE, Arrays.copyOf(TINY.file(), 100_000));
    assertFailsAndLeavesNothing("more than the expected");

    hub.files.put(FILE, Arrays.copyOf(TINY.file(), 100));
    assertFailsAndLeavesNothing("ended after 100 of");

    hub.files.put(FILE, TINY.file());
    hub.files.put(SETTINGS, "<html>".getBytes(UTF_8));
    assertFailsAndLeavesNothing("JSON");

    hub.files.remove(SETTINGS);
    assertFailsAndLeavesNothing("has no file preprocessor_config.json");

    hub.mostBytes = 50;
    assertThatThrownBy(() -> pull(false)).isInstanceOf(PullException.class);
    assertThat(files()).isEmpty();
  }

  @Test
  void anotherModelStaysUnlessItIsToBeReplaced() throws IOException {
    Path own = TinyModel.depthAnything().installIn(folder, "subject");
    Files.writeString(own.resolveSibling("config.json"), "{}");

    assertThatThrownBy(() -> pull(false)).hasMessageContaining("--replace");
    assertThat(own).hasBinaryContent(TinyModel.depthAnything().file());

    pull(true);
    assertInstalled();
  }

  @Test
  void goesThroughAProxyWithItsPassword() throws IOException {
    String nobody = "http://127.0.0.1:" + RunningService.freePort();
    hub.proxyUser = "me:p@ss+1";
    environment.put("HF_ENDPOINT", nobody);
    assertFailsAndLeavesNothing("Cannot fetch " + nobody);
    environment.put("HTTP_PROXY", hub.address());
    assertFailsAndLeavesNothing("407");

    environment.put("http_proxy", hub.address().replace("//", "//me:p%40ss+1@"));
    pull(false);

    assertInstalled();
    assertThat(hub.asked).allMatch(target -> target.startsWith(nobody));
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "localhost, 127.0.0.1"})
  void anExemptHostIsCalledDirectly(String exempt) throws IOException {
    environment.put("ALL_PROXY", "127.0.0.1:" + RunningService.freePort());
    assertFailsAndLeavesNothing("Cannot fetch");

    environment.put("NO_PROXY", exempt);
    pull(false);

    assertInstalled();
  }

  @Test
  void anHttpsAddressGoesThroughATunnel() throws Exception {
    try (var proxy = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      environment.put("HF_ENDPOINT", "https://127.0.0.1:9");
      environment.put("HTTPS_PROXY", "http://127.0.0.1:" + proxy.getLocalPort());
      var request =
          CompletableFuture.supplyAsync(
              () -> {
                try (Socket caller = proxy.accept()) {
                  String line =
                      new BufferedReader(new InputStreamReader(caller.getInputStream(), UTF_8))
                          .readLine();
                  caller.getOutputStream().write("HTTP/1.1 403 Forbidden\r\n\r\n".getBytes(UTF_8));
                  return line;
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });

      assertFailsAndLeavesNothing("403");
      assertThat(request.get()).startsWith("CONNECT 127.0.0.1:9 ");
    }
  }
}
