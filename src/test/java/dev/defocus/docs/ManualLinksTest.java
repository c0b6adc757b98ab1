package dev.defocus.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.options.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the manual refers to must exist. */
class ManualLinksTest {
  private static List<String> all(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<String> anchors(Path page) throws IOException {
    return all("(?m)^#+ (.*)", Files.readString(page)).stream()
        .map(
            heading ->
                heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("dev.defocus.docs.Manual#pages")
  void everyLinkLeadsToAFileAndHeading(Path page) throws IOException {
    List<String> links = all("]\\((?!https?:)(.*?)\\)", Files.readString(page));
    assertThat(links).isNotEmpty();
    for (String link : links) {
      String[] halves = link.split("#", 2);
      Path target = halves[0].isEmpty() ? page : page.resolveSibling(halves[0]);
      assertThat(target).exists();
      if (halves.length == 2) {
        assertThat(anchors(target)).as(link).contains(halves[1]);
      }
    }
  }

  @Test
  void theManualNamesEveryParameterAndNoOther() throws IOException {
    var text = new StringBuilder();
    for (Path page : Manual.pages()) {
      text.append(Files.readString(page));
    }
    List<String> parameters =
        Stream.of(Route.values()).flatMap(route -> route.parameters().stream()).toList();

    assertThat(all("[`&]([a-z]\\w*)[`=]", text.toString())).containsAll(parameters);
    assertThat(all("[`&]([a-z]\\w*)=", text.toString())).isNotEmpty().isSubsetOf(parameters);
  }
}
