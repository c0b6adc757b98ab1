package dev.defocus.web.problem;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.CodecUnavailable;
import dev.defocus.codec.format.ImageException;
import dev.defocus.kernel.model.InvalidKernelException;
import dev.defocus.service.job.RequestException;
import dev.defocus.web.request.BadRequestException;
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

/** Turns every failure into a problem answer that shows none of our insides. */
@RestControllerAdvice
class ProblemHandler {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

  @ExceptionHandler
  void answer(Exception fault, HttpServletRequest request, HttpServletResponse response) {
    try {
      if (!response.isCommitted()) {
        problem(fault, response).send(request, response);
      } else if (fault instanceof RequestException || fault instanceof BadRequestException) {
        // After a failed read the web server takes the answer over, and ProblemValve sends this.
        Outcome.set(request, problem(fault, response));
      }
    } catch (IOException gone) {
      LOG.debug("The client left before its answer", gone);
    }
  }

  private static Problem problem(Exception fault, HttpServletResponse response) {
    return switch (fault) {
      case BadRequestException bad -> Problem.of(bad);
      case InvalidKernelException bad ->
          Problem.of(new BadRequestException(bad.parameter(), detail(bad)));
      case ImageException bad -> badImage(bad);
      case CodecUnavailable lost -> {
        response.setHeader(HttpHeaders.RETRY_AFTER, "1");
        yield Problem.of(HttpStatus.SERVICE_UNAVAILABLE, detail(lost));
      }
      case RequestException refusal -> {
        refusal
            .retryAfter()
            .ifPresent(wait -> response.setHeader(HttpHeaders.RETRY_AFTER, "" + wait.toSeconds()));
        yield refused(refusal);
      }
      case Unauthorised missing -> {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        yield Problem.of(HttpStatus.UNAUTHORIZED, detail(missing));
      }
      case ErrorResponse routing -> {
        routing.getHeaders().toSingleValueMap().forEach(response::setHeader);
        yield misrouted(routing);
      }
      default -> {
        LOG.error("A request failed", fault);
        yield Problem.of(
            HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause.");
      }
    };
  }

  private static Problem badImage(ImageException fault) {
    return switch (fault.fault()) {
      case UNSUPPORTED -> Problem.of(HttpStatus.UNSUPPORTED_MEDIA_TYPE, detail(fault));
      case DAMAGED, NOT_EMBEDDED -> Problem.of(HttpStatus.UNPROCESSABLE_CONTENT, detail(fault));
      case TOO_LARGE -> Problem.of(HttpStatus.CONTENT_TOO_LARGE, detail(fault));
      case TOO_LARGE_FOR_FORMAT -> Problem.of(new BadRequestException("format", detail(fault)));
    };
  }

  private static Problem refused(RequestException refusal) {
    String detail = detail(refusal);
    return switch (refusal.reason()) {
      case TOO_MUCH_WORK -> Problem.of(new BadRequestException("radius", detail));
      case NO_ROOM_FOR_HDR -> Problem.of(new BadRequestException("hdr", detail));
      case SLOW_UPLOAD -> Problem.of(HttpStatus.REQUEST_TIMEOUT, detail);
      case TOO_LARGE -> Problem.of(HttpStatus.CONTENT_TOO_LARGE, detail);
      case UNUSABLE_MAP, DARK_APERTURE -> Problem.of(HttpStatus.UNPROCESSABLE_CONTENT, detail);
      case ABANDONED -> Problem.abandoned(detail);
      case BUSY -> Problem.of(HttpStatus.TOO_MANY_REQUESTS, detail);
      case DEADLINE, SHUTTING_DOWN -> Problem.of(HttpStatus.SERVICE_UNAVAILABLE, detail);
    };
  }

  private static Problem misrouted(ErrorResponse routing) {
    HttpStatus status = HttpStatus.valueOf(routing.getStatusCode().value());
    return switch (status) {
      case NOT_FOUND ->
          Problem.of(status, "There is no such route. The routes are listed in /openapi.yaml.");
      case METHOD_NOT_ALLOWED ->
          Problem.of(
              status,
              "This route takes only " + routing.getHeaders().getFirst(HttpHeaders.ALLOW) + ".");
      default -> Problem.of(status);
    };
  }

  private static String detail(Exception fault) {
    return requireNonNull(fault.getMessage());
  }
}
