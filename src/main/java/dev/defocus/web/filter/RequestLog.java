package dev.defocus.web.filter;

import dev.defocus.options.Route;
import dev.defocus.service.job.BlurResult;
import dev.defocus.web.config.JobMetrics;
import dev.defocus.web.problem.Outcome;
import dev.defocus.web.problem.Problem;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.spi.LoggingEventBuilder;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives every request an id, and every blur job one line in the log. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class RequestLog extends OncePerRequestFilter {

  private static final Logger LOG = LoggerFactory.getLogger(RequestLog.class);
  private static final Pattern SAFE_ID = Pattern.compile("[\\w.:=-]{1,128}");

  private final JobMetrics metrics;

  RequestLog(JobMetrics metrics) {
    this.metrics = metrics;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    String given = request.getHeader(OwnHeaders.REQUEST_ID);
    String id =
        given != null && SAFE_ID.matcher(given).matches() ? given : UUID.randomUUID().toString();
    response.setHeader(OwnHeaders.REQUEST_ID, id);
    long start = System.nanoTime();
    try (var _ = MDC.putCloseable("requestId", id)) {
      chain.doFilter(request, response);
      Object outcome = Outcome.of(request);
      if (outcome != null && request.getServletPath().equals(Route.BLUR.path())) {
        log(outcome, response.getStatus(), Duration.ofNanos(System.nanoTime() - start));
      }
      if (outcome instanceof BlurResult result) {
        metrics.finished(result);
      } else if (outcome != null) {
        metrics.answered(response.getStatus());
      }
    }
  }

  /** Logs no text of the caller's, since a key may have been sent in the wrong place. */
  private static void log(Object outcome, int status, Duration total) {
    LoggingEventBuilder line =
        LOG.atInfo().addKeyValue("status", status).addKeyValue("totalMs", total.toMillis());
    if (outcome instanceof Problem problem) {
      line = line.addKeyValue("code", problem.code());
    }
    if (outcome instanceof BlurResult result) {
      line =
          line.addKeyValue("input", result.input().word())
              .addKeyValue("output", result.format().word())
              .addKeyValue("width", result.layout().width())
              .addKeyValue("height", result.layout().height())
              .addKeyValue("frames", result.frames())
              .addKeyValue("work", Math.round(result.work() / 1e8) / 10.0);
      for (var time : result.times().entrySet()) {
        line = line.addKeyValue(time.getKey().label() + "Ms", time.getValue().toMillis());
      }
    }
    line.log(outcome instanceof Problem problem ? problem.title() : "Blurred");
  }
}
