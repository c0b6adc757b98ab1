package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.OutputFormat;
import dev.defocus.engine.Edge;
import dev.defocus.kernel.Design;
import dev.defocus.preview.View;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.RunningService;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.nio.file.Path;
import java.util.Map;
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
  void isServed() {
    assertThat(FILE).hasBinaryContent(RunningService.sharedClient().get("/openapi.yaml").ok());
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
  @EnumSource(Route.class)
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
  void listsExactlyTheWordsThatTheCodeKnows() {
    Map.of(
            "kernel",
            KernelBinder.Name.class,
            "edge",
            Edge.class,
            "format",
            OutputFormat.class,
            "view",
            View.class,
            "method",
            Design.Method.class)
        .forEach(
            (name, type) ->
                assertThat(
                        specification
                            .getComponents()
                            .getParameters()
                            .get(name)
                            .getSchema()
                            .getEnum()
                            .toString())
                    .isEqualTo(Values.words(type).toString()));
  }
}
