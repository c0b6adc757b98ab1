package dev.defocus;

import dev.defocus.cli.Cli;
import dev.defocus.web.BuildVersion;
import dev.defocus.web.WebApplication;
import org.springframework.boot.SpringApplication;

/** Runs a command, or else starts the service. */
public final class DefocusApplication {
  private DefocusApplication() {}

  public static void main(String[] args) {
    Thread.ofPlatform().daemon().name("defocus-directives").start(CompilerDirectives::install);
    if (Cli.isCommand(args)) {
      System.exit(Cli.run(args, () -> BuildVersion.VALUE));
    }
    // Spring's preinitializer prepares much that is never used here, on the core that the warm-up
    // needs.
    System.getProperties().putIfAbsent("spring.backgroundpreinitializer.ignore", "true");
    SpringApplication.run(WebApplication.class, args);
  }
}
