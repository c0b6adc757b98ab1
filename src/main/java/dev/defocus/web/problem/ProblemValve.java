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

    try {
      response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
      Writer out = response.getReporter();
      if (out != null) {
        Problem problem =
            Outcome.of(request) instanceof Problem known && known.status() == status.value()
                ? known
                : Problem.ofStatus(status);
        out.write(problem.json());
        response.finishResponse();
      }
    } catch (IOException gone) {
      containerLog.debug("The client left before its answer", gone);
    }
  }
}
