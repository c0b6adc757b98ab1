package dev.defocus;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public final class DefocusApplication {
  private DefocusApplication() {}

  public static void main(String[] args) {
    // It prepares much that is never used here, on the core that the warm-up needs.
    System.getProperties().putIfAbsent("spring.backgroundpreinitializer.ignore", "true");
    SpringApplication.run(DefocusApplication.class, args);
  }
}
