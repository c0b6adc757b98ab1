package dev.defocus.web.request;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/**
 * Tomcat reads away the rest of a refused upload, so that the client gets its answer and not a
 * reset. It skips that after {@code Expect: 100-continue}, even once the client has been told to
 * send. This lets the reader of a body say that the expectation has been met.
 */
public final class ContinueValve extends ValveBase {
  private static final String ATTRIBUTE = ContinueValve.class.getName();

  static void bodyHasStarted(HttpServletRequest request) {
    if (request.getAttribute(ATTRIBUTE) instanceof org.apache.coyote.Request raw) {
      raw.setExpectation(false);
    }
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    request.setAttribute(ATTRIBUTE, request.getCoyoteRequest());
    getNext().invoke(request, response);
  }
}
