package dev.defocus.web.request;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.format.MetadataChoice;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.engine.plane.Edge;
import dev.defocus.kernel.model.Design;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Box;
import dev.defocus.lens.optics.DepthType;
import dev.defocus.lens.optics.Framing;
import dev.defocus.options.KernelBinder;
import dev.defocus.options.Route;
import dev.defocus.options.Values;
import dev.defocus.preview.View;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.RunningService;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpecificationTest {
  private static final Path FILE = Path.of("api-spec/openapi.yaml");

  private final OpenAPI specification = parse();

  private static OpenAPI parse() {
    var options = new ParseOptions();
    options.setResolveFully(true);
    var result = new OpenAPIV3Parser().readLocation(FILE.toString(), null, options);
    assertThat(result.getMessages()).isEmpty();
    return result.getOpenAPI();
  }

  @Test
  void isServedWithTheAddressOfTheInstance() throws IOException {
    Client client = RunningService.sharedClient();
    assertThat(client.get("/openapi.yaml").text())
        .isEqualTo(
            Files.readString(FILE).replace("url: http://localhost:8080", "url: " + client.base()));
  }

  @Test
  void behindAProxyItsOnlyServerIsRelative() {
    String served =
        RunningService.sharedClient().get("/openapi.yaml", "X-Forwarded-For", "192.0.2.1").text();
    assertThat(new OpenAPIV3Parser().readContents(served).getOpenAPI().getServers())
        .extracting(Server::getUrl)
        .containsExactly(".");
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void listsExactlyTheParametersThatTheCodeKnows(Route route) {
    assertThat(
            specification.getPaths().get(route.path()).readOperations().getFirst().getParameters())
        .extracting(Parameter::getName)
        .containsExactlyInAnyOrderElementsOf(route.parameters());
  }

  @ParameterizedTest
  @EnumSource(value = Route.class, mode = EnumSource.Mode.EXCLUDE, names = "INSPECT")
  void everyKnownParameterIsRead(Route route) {
    Client client = RunningService.sharedClient();
    for (String name : route.parameters()) {
      String query = name + "=nonsense";
      Answer answer =
          route == Route.BLUR
              ? client.blur(query, new byte[1])
              : client.get(route.path() + "?" + query);
      assertThat(answer.json().findValuesAsString("parameter")).contains(name);
    }
  }

  @Test
  void listsExactlyTheCodesThatTheCodeKnows() {
    assertThat(tableRows("WarningCode", 1))
        .containsExactlyElementsOf(Stream.of(WarningCode.values()).map(WarningCode::code).toList());
    assertThat(tableRows("ErrorCode", 2))
        .containsExactlyElementsOf(
            Stream.of(ErrorCode.values())
                .map(
                    code ->
                        code.code() + " " + (code == ErrorCode.HTTP_ERROR ? "any" : code.status()))
                .toList());
  }

  /** The first cells of each row of the table that describes a schema. */
  private List<String> tableRows(String schema, int cells) {
    return specification
        .getComponents()
        .getSchemas()
        .get(schema)
        .getDescription()
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> String.join(" ", List.of(line.split("[|` ]+", -1)).subList(1, 1 + cells)))
        .toList();
  }

  @Test
  void listsExactlyTheWordsThatTheCodeKnows() {
    Map.of(
            "kernel",
            Values.words(KernelBinder.Name.class),
            "edge",
            Values.words(Edge.class),
            "format",
            Stream.concat(
                    new Codecs(false).outputFormats().stream().map(OutputFormat::word),
                    Stream.of("auto", "same"))
                .toList(),
            "fit",
            Values.words(Framing.Fit.class),
            "metadata",
            Values.words(MetadataChoice.class),
            "view",
            Values.words(View.class),
            "blurView",
            Values.words(BlurView.class),
            "depthType",
            Values.words(DepthType.class),
            "regionShape",
            Values.words(Box.Shape.class),
            "method",
            Values.words(Design.Method.class))
        .forEach(
            (name, words) ->
                assertThat(
                        specification
                            .getComponents()
                            .getParameters()
                            .get(name)
                            .getSchema()
                            .getEnum()
                            .toString())
                    .isEqualTo(words.toString()));
  }
}
