package dev.defocus.web;

import dev.defocus.options.InspectBinder;
import dev.defocus.options.Route;
import dev.defocus.service.JobRunner;
import dev.defocus.service.Services;
import dev.defocus.service.job.Inspection;
import dev.defocus.web.request.ActiveRequests;
import dev.defocus.web.request.BodyReader;
import dev.defocus.web.request.LimitedInput;
import dev.defocus.web.request.QueryString;
import dev.defocus.web.request.UploadLimits;
import dev.defocus.web.request.Uploads;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The route that says what a file is and holds. */
@RestController
class InspectController {
  private final JobRunner jobs;
  private final UploadLimits limits;
  private final ActiveRequests requests;

  InspectController(Services services, UploadLimits limits, ActiveRequests requests) {
    this.jobs = services.jobs();
    this.limits = limits;
    this.requests = requests;
  }

  @PostMapping("/v1/inspect")
  ResponseEntity<Inspection> inspect(HttpServletRequest request) throws IOException {
    var parameters = QueryString.parse(Route.INSPECT, request);
    try (var slot = requests.open();
        var uploads = new Uploads()) {
      new BodyReader(parameters, uploads).read(request, new LimitedInput(request, limits, slot));
      Inspection found =
          jobs.inspect(
              InspectBinder.bind(parameters, uploads.files()), ClientConnection.hasLeft(request));
      return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(found);
    }
  }
}
