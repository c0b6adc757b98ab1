package dev.defocus.web;

import dev.defocus.service.ActiveRequests;
import dev.defocus.service.JobRunner;
import dev.defocus.service.job.Inspection;
import dev.defocus.service.job.Limits;
import dev.defocus.web.request.BlurBinder;
import dev.defocus.web.request.BodyReader;
import dev.defocus.web.request.LimitedInput;
import dev.defocus.web.request.Parameters;
import dev.defocus.web.request.Route;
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
  private final JobRunner service;
  private final Limits limits;
  private final ActiveRequests requests;

  InspectController(JobRunner service, Limits limits, ActiveRequests requests) {
    this.service = service;
    this.limits = limits;
    this.requests = requests;
  }

  @PostMapping("/v1/inspect")
  ResponseEntity<Inspection> inspect(HttpServletRequest request) throws IOException {
    var parameters = Parameters.fromQuery(Route.INSPECT, request);
    try (var slot = requests.open();
        var uploads = new Uploads()) {
      new BodyReader(parameters, uploads).read(request, new LimitedInput(request, limits, slot));
      Inspection found =
          service.inspect(
              BlurBinder.imageAlone(parameters, uploads), ClientConnection.hasLeft(request));
      return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(found);
    }
  }
}
