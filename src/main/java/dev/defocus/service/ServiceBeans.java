package dev.defocus.service;

import dev.defocus.codec.CodecProcesses;
import dev.defocus.codec.Codecs;
import dev.defocus.engine.Engine;
import dev.defocus.image.Footprint;
import dev.defocus.kernel.Kernels;
import dev.defocus.lens.Lens;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.MemoryBudget;
import dev.defocus.service.job.Limits;
import dev.defocus.service.pipeline.Pipeline;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.WorkerPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes the parts that know nothing of Spring. */
@Configuration(proxyBeanMethods = false)
class ServiceBeans {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceBeans.class);

  @Bean
  Engine engine(Limits limits, Switches switches) {
    Engine engine = Engine.fastest().with(switches.engine());
    LOG.atLevel(engine.vectorBits() > 0 ? Level.INFO : Level.WARN)
        .log("The engine runs {}, with {} threads", engine.description(), limits.threads());
    return engine;
  }

  @Bean
  WorkerPool workerPool(Limits limits) {
    return new WorkerPool(limits.threads());
  }

  @Bean
  Admission admission(Limits limits, WorkerPool pool, CodecProcesses processes) {
    Footprint budget = MemoryBudget.ofThisProcess(limits);
    LOG.info(
        "Jobs may hold {} MiB of heap and {} MiB of pixels",
        budget.heap() >> 20,
        budget.offHeap() >> 20);
    return new Admission(budget, limits.queueSize(), pool, processes::keepIdleWithin);
  }

  @Bean
  Pipeline pipeline(Codecs codecs, Engine engine) {
    return new Pipeline(codecs, new Lens(engine));
  }

  @Bean
  Kernels kernels() {
    return Kernels.stoppedBy(Checkpoint::pass);
  }

  @Bean
  CodecProcesses processes() {
    return new CodecProcesses();
  }

  @Bean
  Codecs codecs(Switches switches, CodecProcesses processes) {
    var codecs = new Codecs(switches.nativeCodecs());
    LOG.info("The codecs are {}", codecs.libraries());
    return switches.isolateCodecs() ? codecs.isolatedIn(processes) : codecs;
  }
}
