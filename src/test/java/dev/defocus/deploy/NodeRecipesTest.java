package dev.defocus.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.testing.Client;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the recipes for a TypeScript client and for a cache against a real service. */
@Tag("slow")
class NodeRecipesTest {
  private static final byte[] PHOTO = Pictures.file(Pictures.night(300, 400), "png");

  private final Client client = RunningService.sharedClient();
  @TempDir Path folder;

  private record Outcome(int status, String said) {
    String ok() {
      assertThat(status).as(said).isZero();
      return said.strip();
    }
  }

  private Outcome run(String program, String... arguments) throws Exception {
    var builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(Needs.program(program).toString()), Stream.of(arguments))
                .toList());
    builder.environment().put("DEFOCUS_URL", client.base().toString());
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), said);
  }

  @Test
  void theTypeScriptClientCompilesAndBlursABlob() throws Exception {
    for (String name :
        List.of("package.json", "tsconfig.json", "generate.js", "client.ts", "main.ts")) {
      Files.copy(Path.of("examples/typescript", name), folder.resolve(name));
    }
    Files.write(folder.resolve("photo.png"), PHOTO);
    run("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts").ok();
    run("npm", "run", "build").ok();
    run("node", "dist/main.js", "photo.png", "out.png").ok();
    String query = "relativeRadius=0.04&gamma=2.2&width=640&height=360&fit=cover&position=0.5,0.3";
    assertThat(folder.resolve("out.png")).hasBinaryContent(client.blur(query, PHOTO).ok());
    assertThat(run("node", "dist/main.js", "package.json", "out.png").said())
        .contains("unsupported-input");

    Files.writeString(
        folder.resolve("wrong.ts"),
        """
        import { defocus } from './client.js';
        defocus('')({ image: 'photo.png' }, { fit: 'stretch' });
        defocus('')({ image: new Blob() }, { fit: 'stretch' });
        """);
    assertThat(run("npm", "run", "build").said()).contains("to type 'Blob'", "\"stretch\"");
  }

  @Test
  void theCacheBlursEachJobOnce() throws Exception {
    Files.write(folder.resolve("photo.png"), PHOTO);
    Path first = cached("radius=9&format=webp");
    assertThat(first).hasBinaryContent(client.blur("radius=9&format=webp", PHOTO).ok());
    Files.writeString(first, "from the cache");
    assertThat(cached("format=webp&radius=9")).isEqualTo(first).hasContent("from the cache");
    assertThat(cached("radius=10&format=webp")).isNotEqualTo(first);
    Files.write(folder.resolve("photo.png"), Pictures.file(Pictures.night(30, 40), "png"));
    assertThat(cached("radius=9&format=webp")).isNotEqualTo(first);
  }

  private Path cached(String query) throws Exception {
    String script = Path.of("examples/cached-blur.mjs").toAbsolutePath().toString();
    return folder.resolve(run("node", script, "photo.png", query, "cache").ok());
  }
}
