package dev.defocus.web;

import dev.defocus.options.ApertureBinder;
import dev.defocus.options.KernelBinder;
import dev.defocus.options.Parameters;
import dev.defocus.options.PreviewBinder;
import dev.defocus.options.Route;
import dev.defocus.preview.Preview;
import dev.defocus.service.KernelService;
import dev.defocus.service.Services;
import dev.defocus.service.Spool;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.web.request.ActiveRequests;
import dev.defocus.web.request.QueryString;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.DigestUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.ServletWebRequest;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** The routes that describe and draw kernels. */
@RestController
class KernelController {
  /** Writes an answer's body. */
  @FunctionalInterface
  private interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private final KernelService kernels;
  private final ActiveRequests requests;
  private final ObjectWriter json;

  KernelController(Services services, ActiveRequests requests, JsonMapper json) {
    this.kernels = services.kernels();
    this.requests = requests;
    this.json = json.writer().without(StreamWriteFeature.AUTO_CLOSE_TARGET);
  }

  @GetMapping("/v1/kernel")
  void kernel(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Parameters given = QueryString.parse(Route.KERNEL, request);
    KernelOptions kernel = ApertureBinder.bind(given);
    double radius = KernelBinder.radius(given);
    double aspect = KernelBinder.aspect(given);
    given.check();
    sendCacheable(
        MediaType.APPLICATION_JSON_VALUE,
        out ->
            kernels.describe(
                kernel,
                radius,
                aspect,
                report -> json.writeValue(out, report),
                ClientConnection.hasLeft(request)),
        request,
        response);
  }

  @GetMapping("/v1/kernel/preview")
  void preview(HttpServletRequest request, HttpServletResponse response) throws IOException {
    Parameters given = QueryString.parse(Route.PREVIEW, request);
    KernelOptions kernel = ApertureBinder.bind(given);
    Preview preview = PreviewBinder.bind(given);
    given.check();
    sendCacheable(
        MediaType.IMAGE_PNG_VALUE,
        out -> kernels.preview(kernel, preview, out, ClientConnection.hasLeft(request)),
        request,
        response);
  }

  /**
   * Spools the answer, so that a slow reader holds no heap, and sends it with an ETag. A request
   * that already has that tag gets a 304.
   */
  private void sendCacheable(
      String type, Body body, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try (var slot = requests.open();
        var answer = new Spool()) {
      body.writeTo(answer);
      response.setHeader(
          HttpHeaders.CACHE_CONTROL, CacheControl.maxAge(Duration.ofDays(1)).getHeaderValue());
      if (!new ServletWebRequest(request, response)
          .checkNotModified(DigestUtils.md5DigestAsHex(answer.stream()))) {
        response.setContentType(type);
        slot.send(answer, response);
      }
    }
  }
}
