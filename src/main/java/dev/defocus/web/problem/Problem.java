package dev.defocus.web.problem;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.diagnostics.StrictException;
import dev.defocus.diagnostics.Violation;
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
    String type,
    String title,
    int status,
    String code,
    String detail,
    @Nullable List<Violation> errors,
    @Nullable List<CodedWarning> warnings) {

  /** A warning as it is written in JSON. */
  public record CodedWarning(String code, String detail) {}

  public static Problem of(ErrorCode code, String detail) {
    return of(new RequestException(code, detail));
  }

  static Problem of(RequestException fault) {
    HttpStatus status = HttpStatus.resolve(fault.code().status());
    return new Problem(
        "about:blank",
        status == null ? "Client Closed Request" : status.getReasonPhrase(),
        fault.code().status(),
        fault.code().code(),
        fault.getMessage(),
        fault instanceof BadRequestException bad ? bad.violations() : null,
        fault instanceof StrictException strict
            ? strict.warnings().stream()
                .map(warning -> new CodedWarning(warning.code().code(), warning.detail()))
                .toList()
            : null);
  }

  /** The problem for a status that the web server or Spring chose before our code ran. */
  static Problem ofStatus(HttpStatus status) {
    return switch (status) {
      case BAD_REQUEST ->
          of(
              ErrorCode.MALFORMED_REQUEST,
              "The request is not well-formed HTTP, was cut off, or has over 32 KiB of URL and"
                  + " headers. Percent-encode the query, and send long values as form fields.");
      case NOT_FOUND ->
          of(
              ErrorCode.NOT_FOUND,
              "There is no such route. The routes are listed in /openapi.yaml.");
      case INTERNAL_SERVER_ERROR ->
          of(ErrorCode.INTERNAL_ERROR, "The service failed. Its log has the cause.");
      default ->
          new Problem(
              "about:blank",
              status.getReasonPhrase(),
              status.value(),
              ErrorCode.HTTP_ERROR.code(),
              status == HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE
                  ? "The Range lies outside the file, whose size is in Content-Range."
                  : status.getReasonPhrase() + ". The API is described in /openapi.yaml.",
              null,
              null);
    };
  }

  String json() {
    return JsonMapper.shared().writeValueAsString(this);
  }

  /**
   * Sends the problem, whatever the Accept header says and however much is still being uploaded.
   */
  public void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Outcome.set(request, this);
    byte[] body = json().getBytes(UTF_8);
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
