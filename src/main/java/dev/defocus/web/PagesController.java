package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Serves the playground, the API reference and the specification. Their files are in static/. */
@RestController
class PagesController {
  @GetMapping("/")
  ResponseEntity<Resource> playground() {
    return page(MediaType.TEXT_HTML, "static/index.html");
  }

  @GetMapping("/docs")
  ResponseEntity<Resource> reference() {
    return page(MediaType.TEXT_HTML, "static/reference/index.html");
  }

  @GetMapping("/docs/")
  ResponseEntity<Void> referenceWithSlash() {
    return ResponseEntity.status(HttpStatus.FOUND).location(URI.create("../docs")).build();
  }

  @GetMapping("/openapi.yaml")
  ResponseEntity<Resource> specification() {
    return page(MediaType.APPLICATION_YAML, "api-spec/openapi.yaml");
  }

  private static ResponseEntity<Resource> page(MediaType type, String resource) {
    return ResponseEntity.ok()
        .contentType(new MediaType(type, UTF_8))
        .body(new ClassPathResource(resource));
  }
}
