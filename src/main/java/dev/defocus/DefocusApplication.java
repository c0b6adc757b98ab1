package dev.defocus;

import dev.defocus.web.WebApplication;
import org.springframework.boot.SpringApplication;

/** Starts the service. */
public final class DefocusApplication {
  private DefocusApplication() {}

  public static void main(String[] args) {
    Thread.ofPlatform().daemon().name("defocus-directives").start(CompilerDirectives::install);
    // Spring's preinitializer prepares much that is never used here, on the core that the warm-up
    // needs.
    System.getProperties().putIfAbsent("spring.backgroundpreinitializer.ignore", "true");
    SpringApplication.run(WebApplication.class, args);
  }
}
