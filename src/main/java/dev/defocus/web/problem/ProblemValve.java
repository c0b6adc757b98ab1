package dev.defocus.web.problem;

import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Answers with a problem, not a page, where the web server itself finds a fault. */
public final class ProblemValve extends ErrorReportValve {
  @Override
  protected void report(Request request, Response response, @Nullable Throwable fault) {
    HttpStatus status = HttpStatus.resolve(response.getStatus());
    if (status == null
        || !status.isError()
        || response.getContentWritten() > 0
        || !response.setErrorReported()) {
      return;
    }
    Problem general =
        switch (status) {
          case BAD_REQUEST ->
              Problem.of(
                  status,
                  "The request is not well-formed HTTP, was cut off, or has over 32 KiB of URL and"
                      + " headers. Percent-encode the query, and send long values as form fields.");
          case REQUESTED_RANGE_NOT_SATISFIABLE ->
              Problem.of(
                  status, "The Range lies outside the file, whose size is in Content-Range.");
          default -> Problem.of(status);
        };
    try {
      response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
      Writer out = response.getReporter();
      if (out != null) {
        Problem problem =
            Outcome.of(request) instanceof Problem known && known.status() == status.value()
                ? known
                : general;
        out.write(problem.json());
        response.finishResponse();
      }
    } catch (IOException gone) {
      containerLog.debug("The client left before its answer", gone);
    }
  }
}
