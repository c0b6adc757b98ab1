package dev.defocus.web.problem;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/**
 * Turns every exception into a problem. One that we did not foresee is logged, and answered as our
 * own fault.
 */
@RestControllerAdvice
class ProblemHandler {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

  @ExceptionHandler
  void answer(Exception fault, HttpServletRequest request, HttpServletResponse response) {
    try {
      if (!response.isCommitted()) {
        problem(fault, response).send(request, response);
      } else if (fault instanceof RequestException) {
        // After a failed read the web server takes the answer over, and ProblemValve sends this.
        Outcome.set(request, problem(fault, response));
      }
    } catch (IOException gone) {
      LOG.debug("The client left before its answer", gone);
    }
  }

  private static Problem problem(Exception fault, HttpServletResponse response) {
    return switch (fault) {
      case RequestException foreseen -> {
        foreseen
            .retryAfter()
            .ifPresent(wait -> response.setHeader(HttpHeaders.RETRY_AFTER, "" + wait.toSeconds()));
        if (foreseen.code().status() == HttpStatus.UNAUTHORIZED.value()) {
          response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        yield Problem.of(foreseen);
      }
      case ErrorResponse routing -> {
        routing.getHeaders().toSingleValueMap().forEach(response::setHeader);
        yield misrouted(routing);
      }
      default -> {
        LOG.error("A request failed", fault);
        yield Problem.ofStatus(HttpStatus.INTERNAL_SERVER_ERROR);
      }
    };
  }

  private static Problem misrouted(ErrorResponse routing) {
    HttpStatus status = HttpStatus.valueOf(routing.getStatusCode().value());
    return status == HttpStatus.METHOD_NOT_ALLOWED
        ? Problem.of(
            ErrorCode.METHOD_NOT_ALLOWED,
            "This route takes only " + routing.getHeaders().getFirst(HttpHeaders.ALLOW) + ".")
        : Problem.ofStatus(status);
  }
}
