package dev.defocus.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.diagnostics.Warning;
import dev.defocus.options.BlurBinder;
import dev.defocus.options.Parameters;
import dev.defocus.options.Route;
import dev.defocus.options.Values;
import dev.defocus.service.JobRunner;
import dev.defocus.service.Services;
import dev.defocus.service.Spool;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.BlurResult;
import dev.defocus.web.filter.OwnHeaders;
import dev.defocus.web.problem.Outcome;
import dev.defocus.web.request.AcceptHeader;
import dev.defocus.web.request.ActiveRequests;
import dev.defocus.web.request.BodyReader;
import dev.defocus.web.request.LimitedInput;
import dev.defocus.web.request.QueryString;
import dev.defocus.web.request.UploadLimits;
import dev.defocus.web.request.Uploads;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The route that blurs. */
@RestController
class BlurController {

  private final JobRunner jobs;
  private final UploadLimits limits;
  private final ActiveRequests requests;
  private final List<OutputFormat> formats;
  private final List<OutputFormat> writable;

  BlurController(Services services, UploadLimits limits, ActiveRequests requests) {
    this.jobs = services.jobs();
    this.formats = services.codecs().outputFormats();
    this.writable = services.codecs().writable();
    this.requests = requests;
    this.limits = limits;
  }

  @PostMapping("/v1/blur")
  void blur(HttpServletRequest request, HttpServletResponse response) throws IOException {
    try (var slot = requests.open();
        var picture = new Spool()) {
      try (var uploads = new Uploads()) {
        BlurResult result =
            jobs.blur(read(request, uploads, slot), picture, ClientConnection.hasLeft(request));
        Outcome.set(request, result);
        describe(result, uploads.safeName(), response);
      }
      slot.send(picture, response);
    }
  }

  private BlurRequest read(HttpServletRequest request, Uploads uploads, ActiveRequests.Slot slot)
      throws IOException {
    Parameters parameters = QueryString.parse(Route.BLUR, request);
    new BodyReader(parameters, uploads).read(request, new LimitedInput(request, limits, slot));
    return BlurBinder.bind(
        parameters, uploads.files(), formats, AcceptHeader.formats(request, writable));
  }

  private static void describe(BlurResult result, String name, HttpServletResponse response) {
    response.setContentType(result.format().mediaType());
    response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
    response.setHeader(
        OwnHeaders.SERVER_TIMING,
        result.times().entrySet().stream()
            .map(
                time ->
                    String.format(
                        Locale.ROOT,
                        "%s;dur=%.1f",
                        time.getKey().label(),
                        time.getValue().toNanos() / 1e6))
            .collect(Collectors.joining(", ")));
    String fileName = name + "." + result.format().extension();
    response.setHeader(
        HttpHeaders.CONTENT_DISPOSITION,
        ContentDisposition.inline()
            .filename(fileName, US_ASCII.newEncoder().canEncode(fileName) ? null : UTF_8)
            .build()
            .toString());
    result
        .focusPoint()
        .map(point -> point.stream().map(Values::plain).collect(Collectors.joining(",")))
        .ifPresent(point -> response.setHeader(OwnHeaders.FOCUS, point));
    if (!result.warnings().isEmpty()) {
      response.setHeader(
          OwnHeaders.WARNING,
          result.warnings().stream().map(Warning::detail).collect(Collectors.joining(" ")));
      response.setHeader(
          OwnHeaders.WARNING_CODES,
          result.warnings().stream()
              .map(warning -> warning.code().code())
              .collect(Collectors.joining(",")));
    }
  }
}
