package dev.defocus.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request;
import com.atlassian.oai.validator.model.SimpleRequest;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.atlassian.oai.validator.report.ValidationReport;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Objects;
import java.util.Set;

/** Holds requests and answers to the published specification. */
final class Specification {
  private static final OpenApiInteractionValidator VALIDATOR =
      OpenApiInteractionValidator.createForSpecificationUrl("api-spec/openapi.yaml").build();

  private static final Set<String> WITHOUT_TYPE =
      Set.of("gamma", "highlights", "grain", "focusPoint");

  private Specification() {}

  static void checkRequest(HttpRequest request, byte[] body) {
    var model = new SimpleRequest.Builder(request.method(), request.uri().getPath());
    request.headers().map().forEach(model::withHeader);
    for (String pair : Objects.requireNonNullElse(request.uri().getQuery(), "").split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        model.withQueryParam(parts[0], asValidated(parts[0], parts[1]));
      }
    }
    if (body != null) {
      model.withBody(body);
    }
    assertValid(VALIDATOR.validateRequest(model.build()));
  }

  /** In OpenAPI 3.1 the validator does not split lists, and parses all but strings as JSON. */
  private static String asValidated(String name, String value) {
    if (WITHOUT_TYPE.contains(name) && value.equals("auto")) {
      return name.equals("focusPoint") ? "[\"auto\"]" : "\"auto\"";
    }
    return value.contains(",") && !Set.of("embedded", "estimate").contains(name)
        ? "[" + value + "]"
        : value;
  }

  static void checkAnswer(HttpResponse<byte[]> response) {
    var model = new SimpleResponse.Builder(response.statusCode());
    response.headers().map().forEach(model::withHeader);
    if (response.body().length > 0) {
      model.withBody(response.body());
    }
    assertValid(
        VALIDATOR.validateResponse(
            response.uri().getPath(),
            Request.Method.valueOf(response.request().method()),
            model.build()));
  }

  private static void assertValid(ValidationReport report) {
    assertThat(report.getMessages())
        .filteredOn(message -> message.getLevel() == ValidationReport.Level.ERROR)
        .isEmpty();
  }
}
