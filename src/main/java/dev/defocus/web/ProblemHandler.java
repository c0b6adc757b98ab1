package dev.defocus.web;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.ImageException;
import dev.defocus.kernel.InvalidKernelException;
import dev.defocus.service.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure into a problem answer that shows none of our insides. */
@RestControllerAdvice
class ProblemHandler {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

  @ExceptionHandler
  ResponseEntity<Problem> badRequest(BadRequest fault) {
    return Problem.of(fault).answer();
  }

  @ExceptionHandler
  ResponseEntity<Problem> badKernel(InvalidKernelException fault) {
    return badRequest(new BadRequest(fault.parameter(), detail(fault)));
  }

  @ExceptionHandler
  ResponseEntity<Problem> badImage(ImageException fault) {
    Problem problem =
        switch (fault.fault()) {
          case UNSUPPORTED -> Problem.of(HttpStatus.UNSUPPORTED_MEDIA_TYPE, detail(fault));
          case DAMAGED -> Problem.of(HttpStatus.UNPROCESSABLE_CONTENT, detail(fault));
          case TOO_LARGE -> Problem.of(HttpStatus.CONTENT_TOO_LARGE, detail(fault));
          case TOO_LARGE_FOR_FORMAT -> Problem.of(new BadRequest("format", detail(fault)));
        };
    return problem.answer();
  }

  @ExceptionHandler
  ResponseEntity<Problem> refused(Refusal refusal) {
    return switch (refusal.reason()) {
      case TOO_LARGE -> Problem.of(HttpStatus.CONTENT_TOO_LARGE, detail(refusal)).answer();
      case MISMATCHED_MAP -> Problem.of(HttpStatus.UNPROCESSABLE_CONTENT, detail(refusal)).answer();
    };
  }

  @ExceptionHandler
  @Nullable ResponseEntity<Problem> anythingElse(Exception fault, HttpServletResponse response) {
    if (fault instanceof ErrorResponse routing) {
      HttpStatus status = HttpStatus.valueOf(routing.getStatusCode().value());
      String detail =
          switch (status) {
            case NOT_FOUND -> "There is no such route. The routes are listed in /openapi.yaml.";
            case METHOD_NOT_ALLOWED ->
                "This route takes only " + routing.getHeaders().getFirst(HttpHeaders.ALLOW) + ".";
            default -> status.getReasonPhrase() + ". The API is described in /openapi.yaml.";
          };
      return Problem.of(status, detail).answer(routing.getHeaders());
    }
    if (response.isCommitted() || DisconnectedClientHelper.isClientDisconnectedException(fault)) {
      return null;
    }
    LOG.error("A request failed", fault);
    return Problem.of(
            HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause.")
        .answer();
  }

  private static String detail(Exception fault) {
    return requireNonNull(fault.getMessage());
  }
}
