package dev.defocus.web;

import dev.defocus.service.BlurService;
import dev.defocus.service.Intake;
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
  private final BlurService service;
  private final Limits limits;
  private final Intake intake;

  InspectController(BlurService service, Limits limits, Intake intake) {
    this.service = service;
    this.limits = limits;
    this.intake = intake;
  }

  @PostMapping("/v1/inspect")
  ResponseEntity<Inspection> inspect(HttpServletRequest request) throws IOException {
    var parameters = Parameters.fromQuery(Route.INSPECT, request);
    try (var visit = intake.open();
        var uploads = new Uploads()) {
      new BodyReader(parameters, uploads).read(request, new LimitedInput(request, limits, visit));
      Inspection found =
          service.inspect(BlurBinder.imageAlone(parameters, uploads), Caller.hasLeft(request));
      return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(found);
    }
  }
}
