package dev.defocus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the commands of the recipes as they are written. */
class RecipesTest {
  private static final Set<String> PATH_OPTIONS = Set.of("blur", "-o", "--report", "--depth");

  @TempDir Path folder;

  /** Runs a line from its word {@code blur} on, with its paths below the test's folder. */
  private Call run(String line) {
    String[] words =
        line.substring(line.indexOf(" blur ") + 1).replace("'", "").split("[\\s\\\\]+", -1);
    return Call.of(
        IntStream.range(0, words.length)
            .mapToObj(
                i ->
                    i > 0 && PATH_OPTIONS.contains(words[i - 1])
                        ? folder + "/" + words[i]
                        : words[i])
            .toArray());
  }

  private void put(String name, byte[] contents) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), contents);
  }

  @ParameterizedTest
  @CsvSource({"github-actions.yml, /jobs/blur/steps/1/run", "gitlab-ci.yml, /blur/script/0"})
  void aCiJobBlursItsPhotos(String file, String pointer) throws IOException {
    JsonNode job =
        JsonMapper.shared()
            .valueToTree(new Yaml().<Object>load(Files.readString(Path.of("examples", file))));
    put("photos/a.jpg", Pictures.file(Pictures.night(90, 60), "jpeg"));
    run(job.at(pointer).asString()).quietly();
    assertThat(Call.files(folder))
        .containsExactlyInAnyOrder("photos/a.jpg", "blurred/a.jpg", "report.json");
  }

  @Test
  void theGitHubJobPassesActionlint() throws Exception {
    assertThat(
            Tool.of("actionlint", folder)
                .given("blur.yml", Files.readAllBytes(Path.of("examples/github-actions.yml")))
                .run("blur.yml"))
        .isEmpty();
  }

  /**
   * A near object enters the left of the second frame, which must not change the blur on the right.
   */
  @Test
  @Tag("libraries")
  void aSequenceDoesNotFlicker() throws IOException {
    Coding.needsOpenExr();
    Client client = RunningService.sharedClient();
    Image light = Lights.lamps(300, 60);
    for (int frame = 0; frame < 2; frame++) {
      int edge = 20 * frame;
      Image depth =
          Pictures.paint(
              light.layout().with(Channels.GREY), (x, y, _) -> x < edge ? 1 : 3 + y / 3.0);
      put("frames/f" + frame + ".exr", client.blur("radius=0&format=exr", Lights.tiff(light)).ok());
      put("z/f" + frame + ".exr", client.blur("radius=0&format=exr", Lights.tiff(depth)).ok());
    }
    Matcher recipe =
        Pattern.compile("(?s)java [^\\n]* blur frames .*?(?<!\\\\)(?=\\n)")
            .matcher(Files.readString(Path.of("docs/recipes.md")));
    assertThat(recipe.find()).isTrue();
    run(recipe.group()).quietly();
    assertThat(changeOnTheRight(client)).isLessThan(0.003);

    run(recipe.group().replaceAll("--depth-range \\S+", "")).said(0);
    assertThat(changeOnTheRight(client)).isGreaterThan(0.03);
  }

  private double changeOnTheRight(Client client) throws IOException {
    List<Image> parts = new ArrayList<>();
    for (String name : List.of("out/f0.exr", "out/f1.exr")) {
      parts.add(
          Pictures.crop(
              client.blur("radius=0&format=tiff", Files.readAllBytes(folder.resolve(name))).image(),
              120,
              0,
              180,
              60));
    }
    return Lights.meanError(parts.get(0), parts.get(1));
  }
}
