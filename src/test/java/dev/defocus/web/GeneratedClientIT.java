package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a program on the Java client that the build has generated from the specification. */
class GeneratedClientIT {
  @TempDir Path folder;

  @Test
  void blursAnImage() throws Exception {
    Client client = RunningService.sharedClient();
    byte[] image = Pictures.file(Pictures.night(120, 80), "png");
    byte[] depth =
        Pictures.file(Pictures.paint(60, 40, Channels.GREY, (x, _, _) -> x / 60.0), "png");
    // Java's source launcher compiles whatever a program uses from the tree that it lies in.
    Path program = Path.of("target/generated-client/src/main/java/UseClient.java");
    Files.copy(
        Path.of("src/test/resources/client/UseClient.java"),
        program,
        StandardCopyOption.REPLACE_EXISTING);
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder,
                "--class-path",
                System.getProperty("java.class.path"),
                program.toString(),
                client.base().toString(),
                Files.write(folder.resolve("image.png"), image).toString(),
                Files.write(folder.resolve("depth.png"), depth).toString(),
                folder.resolve("result").toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
        .contains("default http://localhost:8080", "components 5", "status 400");
    var form = Form.imageWith(image, "depth", depth);
    assertThat(folder.resolve("result"))
        .hasBinaryContent(client.blur("radius=12&gamma=2.2&focusPoint=0.1,0.5", form).ok());
    assertThat(folder.resolve("result-auto"))
        .hasBinaryContent(
            client
                .blur("radius=12&gamma=2.2&highlights=auto&grain=auto&focusPoint=auto", form)
                .ok());
  }
}
