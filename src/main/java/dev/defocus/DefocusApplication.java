package dev.defocus;

import dev.defocus.cli.Cli;
import dev.defocus.web.BuildVersion;
import dev.defocus.web.WebApplication;
import org.springframework.boot.SpringApplication;

/** Runs a command, or else starts the service. */
public final class DefocusApplication {
  private DefocusApplication() {}

  public static void main(String[] args) throws InterruptedException {
    Thread directives =
        Thread.ofPlatform().daemon().name("defocus-directives").start(CompilerDirectives::install);
    if (Cli.isCommand(args)) {
      int status = Cli.run(args, () -> BuildVersion.VALUE);
      // A quick command must not exit before the directives' temporary file has been deleted.
      directives.join();
      System.exit(status);
    }
    // Spring's preinitializer prepares much that is never used here, on the core that the warm-up
    // needs.
    System.getProperties().putIfAbsent("spring.backgroundpreinitializer.ignore", "true");
    SpringApplication.run(WebApplication.class, args);
  }
}
