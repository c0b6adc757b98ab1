package dev.defocus.web.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.defocus.web.request.BadRequestException;
import dev.defocus.web.request.Violation;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** An error answer, as RFC 9457 describes it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
    String type, String title, int status, String detail, @Nullable List<Violation> errors) {

  public static Problem of(HttpStatus status, String detail) {
    return new Problem("about:blank", status.getReasonPhrase(), status.value(), detail, null);
  }

  /** For a status that has no more particular cause. */
  public static Problem of(HttpStatus status) {
    return of(status, status.getReasonPhrase() + ". The API is described in /openapi.yaml.");
  }

  public static Problem of(BadRequestException fault) {
    return new Problem(
        "about:blank",
        HttpStatus.BAD_REQUEST.getReasonPhrase(),
        400,
        requireNonNull(fault.getMessage()),
        fault.violations());
  }

  /** The status is nginx's. Mostly it reaches only the log and the metrics. */
  static Problem abandoned(String detail) {
    return new Problem("about:blank", "Client Closed Request", 499, detail, null);
  }

  String json() {
    return JsonMapper.shared().writeValueAsString(this);
  }

  /** Sends it whole, whatever the Accept header says and however much is still being uploaded. */
  public void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Outcome.set(request, this);
    byte[] body = json().getBytes(UTF_8);
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
