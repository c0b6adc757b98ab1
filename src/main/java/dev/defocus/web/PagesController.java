package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Serves the playground, the API reference and the specification. Their files are in static/. */
@RestController
class PagesController {
  @GetMapping("/")
  ResponseEntity<byte[]> playground() throws IOException {
    return page(MediaType.TEXT_HTML, "static/index.html");
  }

  @GetMapping("/docs")
  ResponseEntity<byte[]> reference() throws IOException {
    return page(MediaType.TEXT_HTML, "static/reference/index.html");
  }

  @GetMapping("/docs/")
  ResponseEntity<Void> referenceWithSlash() {
    return ResponseEntity.status(HttpStatus.FOUND).location(URI.create("../docs")).build();
  }

  @GetMapping("/openapi.yaml")
  ResponseEntity<byte[]> specification() throws IOException {
    return page(MediaType.APPLICATION_YAML, "api-spec/openapi.yaml");
  }

  /**
   * Serves a page as bytes. For a Resource, Spring would answer a range beyond its end with a 416
   * and the whole file.
   */
  private static ResponseEntity<byte[]> page(MediaType type, String resource) throws IOException {
    return ResponseEntity.ok()
        .contentType(new MediaType(type, UTF_8))
        .body(new ClassPathResource(resource).getContentAsByteArray());
  }
}
