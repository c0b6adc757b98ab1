package dev.defocus.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RawUpload;
import dev.defocus.testing.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FolderRecipeTest {
  @TempDir Path folder;

  @Test
  void retriesWhenTheServiceIsBusyAndFailsOnABadFile() throws Exception {
    Needs.program("curl");
    Needs.program("bash");
    Path in = Files.createDirectory(folder.resolve("in"));
    byte[] png = Pictures.file(Pictures.night(90, 60), "png");
    Files.write(in.resolve("a b.png"), png);
    try (var service = RunningService.start("defocus.max-uploads=1")) {
      Client client = service.client();
      Path log = folder.resolve("log");
      var script =
          new ProcessBuilder("examples/blur-folder", in.toString(), folder + "/out", "radius=5")
              .redirectError(log.toFile());
      script.environment().put("DEFOCUS_URL", client.base().toString());
      Process first;
      try (var _ = RawUpload.start(client, "", 10)) {
        Await.until(() -> client.metric("defocus_requests_active") == 1);
        first = script.start();
        Await.until(() -> client.metric("defocus_rejections_total{status=\"429\"}") > 0);
      }
      assertThat(first.waitFor()).isZero();
      assertThat(folder.resolve("out/a b.png")).hasBinaryContent(client.blur("radius=5", png).ok());

      Files.writeString(in.resolve("paper.png"), "%PDF-1.7");
      assertThat(script.start().waitFor()).isNotZero();
      assertThat(log).content().contains("paper.png", "PDF");
      assertThat(folder.resolve("out/paper.png")).doesNotExist();
    }
  }

  @Test
  void walksSubfoldersSendsItsKeyNamesResultsAndGivesWarnings() throws Exception {
    Needs.program("curl");
    Needs.program("bash");
    Coding.needsOpenExr();
    Path in = Files.createDirectories(folder.resolve("in/-deep er")).getParent();
    Files.write(in.resolve("-deep er/film.gif"), Coding.fixture("animated.gif"));
    Files.write(in.resolve("a.exr"), Coding.fixture("luminance-chroma.exr"));
    try (var service = RunningService.start("defocus.api-keys=a-secret")) {
      Path log = folder.resolve("log");
      Path out = in.resolve("out");
      var script =
          new ProcessBuilder(
                  "examples/blur-folder", in.toString(), out.toString(), "regions[]=1,1,5,5")
              .redirectError(log.toFile());
      script.environment().put("DEFOCUS_URL", service.client().base().toString());
      assertThat(script.start().waitFor()).isNotZero();
      assertThat(log).content().contains("missing-api-key");

      script.environment().put("DEFOCUS_KEY", "a-secret");
      for (int run = 0; run < 2; run++) {
        assertThat(script.start().waitFor()).isZero();
      }
      assertThat(log)
          .content()
          .contains("warning: -deep er/film.gif: Only the first frame")
          .hasLineCount(1);
      try (Stream<Path> all = Files.walk(out)) {
        assertThat(all.filter(Files::isRegularFile))
            .containsExactlyInAnyOrder(out.resolve("a.exr"), out.resolve("-deep er/film.gif.png"));
      }

      script.command().set(3, "strict=true");
      assertThat(script.start().waitFor()).isNotZero();
      assertThat(log).content().contains("error: -deep er/film.gif", "frames-dropped");
    }
  }
}
