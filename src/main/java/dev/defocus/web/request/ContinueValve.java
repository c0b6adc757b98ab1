package dev.defocus.web.request;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/**
 * Makes Tomcat discard the rest of a refused upload, so that the client gets its answer and not a
 * connection reset. Tomcat skips that after {@code Expect: 100-continue}, even once the client has
 * been told to send. Through this valve, the reader of a body marks the expectation as met.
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
