package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Serves the playground, the API reference and the specification. Their files are in static/. */
@RestController
class PagesController {
  private static final String DEFAULT_SERVER = "  - url: http://localhost:8080\n";

  /** A name or an address, and a port. The caller chooses the header, so it must be no more. */
  private static final Pattern HOST =
      Pattern.compile("([\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}])(:\\d{1,5})?");

  private static final Pattern PROXY_HEADER =
      Pattern.compile("(?i)forwarded|via|x-real-ip|x-forwarded-.*");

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

  /**
   * Serves the specification with this instance as its first server. A proxy may hide a path
   * prefix, so behind one only the relative server is given.
   */
  @GetMapping("/openapi.yaml")
  ResponseEntity<byte[]> specification(HttpServletRequest request) throws IOException {
    String host = Objects.requireNonNullElse(request.getHeader(HttpHeaders.HOST), "");
    boolean direct =
        HOST.matcher(host).matches()
            && Collections.list(request.getHeaderNames()).stream()
                .noneMatch(PROXY_HEADER.asMatchPredicate());
    String server =
        direct
            ? "  - url: %s://%s%s\n".formatted(request.getScheme(), host, request.getContextPath())
            : "";
    String text = new ClassPathResource("api-spec/openapi.yaml").getContentAsString(UTF_8);
    return page(MediaType.APPLICATION_YAML, text.replace(DEFAULT_SERVER, server).getBytes(UTF_8));
  }

  /**
   * Serves a page as bytes. For a Resource, Spring would answer a range beyond its end with a 416
   * and the whole file.
   */
  private static ResponseEntity<byte[]> page(MediaType type, String resource) throws IOException {
    return page(type, new ClassPathResource(resource).getContentAsByteArray());
  }

  private static ResponseEntity<byte[]> page(MediaType type, byte[] contents) {
    return ResponseEntity.ok().contentType(new MediaType(type, UTF_8)).body(contents);
  }
}
