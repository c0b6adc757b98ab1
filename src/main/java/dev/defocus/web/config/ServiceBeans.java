package dev.defocus.web.config;

import dev.defocus.engine.Engine;
import dev.defocus.estimate.model.ModelFile;
import dev.defocus.service.Services;
import dev.defocus.service.job.Limits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Offers the parts that know nothing of Spring as beans, and logs how they are set up. */
@Configuration(proxyBeanMethods = false)
class ServiceBeans {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceBeans.class);

  @Bean
  Limits limits(JobSettings settings) {
    return settings.limits();
  }

  @Bean
  Services services(Limits limits, JobSettings settings) {
    var services = new Services(limits, settings.switches());
    Engine engine = services.engine();
    LOG.atLevel(engine.vectorBits() > 0 ? Level.INFO : Level.WARN)
        .log("The engine runs {}, with {} threads", engine.description(), limits.threads());
    LOG.info("The codecs are {}", services.codecs().libraries());
    LOG.info(
        "The models in {} are {}",
        services.models().path(),
        services.models().installed().stream().map(ModelFile::name).toList());
    LOG.info(
        "Jobs may hold {} MiB of heap and {} MiB of pixels",
        services.budget().heap() >> 20,
        services.budget().offHeap() >> 20);
    return services;
  }
}
