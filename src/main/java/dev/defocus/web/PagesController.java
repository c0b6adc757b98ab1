package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Serves the specification. */
@RestController
class PagesController {
  @GetMapping("/openapi.yaml")
  ResponseEntity<Resource> specification() {
    return ResponseEntity.ok()
        .contentType(new MediaType(MediaType.APPLICATION_YAML, UTF_8))
        .body(new ClassPathResource("api-spec/openapi.yaml"));
  }
}
