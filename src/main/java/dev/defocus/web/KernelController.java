package dev.defocus.web;

import dev.defocus.preview.Preview;
import dev.defocus.service.KernelService;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.web.request.ApertureBinder;
import dev.defocus.web.request.KernelBinder;
import dev.defocus.web.request.Parameters;
import dev.defocus.web.request.PreviewBinder;
import dev.defocus.web.request.Route;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.DigestUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** The routes that describe and draw kernels. */
@RestController
class KernelController {
  private final KernelService service;
  private final JsonMapper json;

  KernelController(KernelService service, JsonMapper json) {
    this.service = service;
    this.json = json;
  }

  @GetMapping("/v1/kernel")
  ResponseEntity<byte[]> kernel(HttpServletRequest request) {
    var given = Parameters.fromQuery(Route.KERNEL, request);
    KernelOptions kernel = ApertureBinder.bind(given);
    double radius = KernelBinder.radius(given);
    double aspect = KernelBinder.aspect(given);
    given.check();
    return cacheable(
        MediaType.APPLICATION_JSON,
        json.writeValueAsBytes(
            service.describe(kernel, radius, aspect, ClientConnection.hasLeft(request))));
  }

  @GetMapping("/v1/kernel/preview")
  ResponseEntity<byte[]> preview(HttpServletRequest request) throws IOException {
    var given = Parameters.fromQuery(Route.PREVIEW, request);
    KernelOptions kernel = ApertureBinder.bind(given);
    Preview preview = PreviewBinder.bind(given);
    given.check();
    return cacheable(
        MediaType.IMAGE_PNG, service.preview(kernel, preview, ClientConnection.hasLeft(request)));
  }

  /** Spring answers 304 when the request's If-None-Match has this tag. */
  private static ResponseEntity<byte[]> cacheable(MediaType type, byte[] body) {
    return ResponseEntity.ok()
        .contentType(type)
        .eTag(DigestUtils.md5DigestAsHex(body))
        .cacheControl(CacheControl.maxAge(Duration.ofDays(1)))
        .body(body);
  }
}
