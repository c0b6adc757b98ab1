package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Image;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the service said. */
public record Answer(HttpResponse<byte[]> response) {
  public int status() {
    return response.statusCode();
  }

  public String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  public String text() {
    return new String(response.body(), UTF_8);
  }

  public JsonNode json() {
    return JsonMapper.shared().readTree(response.body());
  }

  /** The body of what must be a 200. */
  public byte[] ok() {
    assertThat(status()).as(this::text).isEqualTo(200);
    return response.body();
  }

  /** The warning codes of what must be a 200, which has sentences for them if it has any. */
  public List<String> warningCodes() {
    assertThat(status()).as(this::text).isEqualTo(200);
    String codes = header("Defocus-Warning-Codes");
    assertThat(header("Defocus-Warning") == null).isEqualTo(codes == null);
    return codes == null ? List.of() : List.of(codes.split(",", -1));
  }

  /** The code of what must be a problem with this status. */
  public String code(int status) {
    assertThat(problem(status)).isNotBlank();
    return json().get("code").stringValue();
  }

  public Image image() {
    return Pictures.read(ok());
  }

  /** The detail of what must be a problem with this status. */
  public String problem(int status) {
    assertThat(status()).as(this::text).isEqualTo(status);
    assertThat(header("Content-Type")).startsWith("application/problem+json");
    assertThat(text()).doesNotContain("Exception", "java.", "springframework");
    assertThat(
            Stream.of(ErrorCode.values())
                .filter(code -> code.status() == status || code == ErrorCode.HTTP_ERROR)
                .map(ErrorCode::code))
        .contains(json().get("code").stringValue());
    return json().get("detail").stringValue();
  }
}
