package dev.defocus.web;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** An error answer, as RFC 9457 describes it. */
record Problem(
    String type, String title, int status, String detail, @Nullable List<Violation> errors) {
  static Problem of(HttpStatus status, String detail) {
    return new Problem("about:blank", status.getReasonPhrase(), status.value(), detail, null);
  }

  static Problem of(BadRequest fault) {
    return new Problem(
        "about:blank",
        HttpStatus.BAD_REQUEST.getReasonPhrase(),
        400,
        requireNonNull(fault.getMessage()),
        fault.violations());
  }

  /** The answer, with its type set so that no Accept header can turn it away. */
  ResponseEntity<Problem> answer(HttpHeaders headers) {
    return ResponseEntity.status(status)
        .headers(headers)
        .contentType(MediaType.APPLICATION_PROBLEM_JSON)
        .body(this);
  }

  ResponseEntity<Problem> answer() {
    return answer(HttpHeaders.EMPTY);
  }
}
