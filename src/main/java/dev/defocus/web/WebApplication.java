package dev.defocus.web;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/**
 * The root of Spring's configuration. Spring reads every class below this one's package three times
 * at start, so it lies in the only package that has beans.
 */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public final class WebApplication {
  private WebApplication() {}
}
