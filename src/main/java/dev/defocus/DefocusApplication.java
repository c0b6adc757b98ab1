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
    SpringApplication.run(DefocusApplication.class, args);
  }
}
