package dev.defocus.web;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.engine.Engine;
import dev.defocus.estimate.model.ModelFile;
import dev.defocus.options.KernelBinder;
import dev.defocus.options.Values;
import dev.defocus.service.Services;
import dev.defocus.service.job.Limits;
import dev.defocus.web.request.UploadLimits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Says what this instance can do. */
@RestController
class CapabilitiesController {
  record Capabilities(
      String version,
      Formats formats,
      List<String> kernels,
      EngineInUse engine,
      Map<String, String> codecs,
      Map<String, ModelInUse> models,
      Map<String, Number> limits) {}

  record ModelInUse(String file, long bytes) {}

  record Formats(List<String> read, List<String> write, List<String> maps) {}

  record EngineInUse(
      String path, String strategy, int vectorBits, int threads, String description) {}

  private final Services services;
  private final Limits limits;
  private final UploadLimits uploads;

  CapabilitiesController(Services services, Limits limits, UploadLimits uploads) {
    this.services = services;
    this.limits = limits;
    this.uploads = uploads;
  }

  /** The version is worked out at the first request, which keeps that out of the start. */
  private Capabilities describe() {
    Engine engine = services.engine();
    Codecs codecs = services.codecs();
    return new Capabilities(
        BuildVersion.VALUE,
        new Formats(
            codecs.readable().stream().map(Format::word).toList(),
            codecs.writable().stream().map(OutputFormat::word).toList(),
            codecs.readableAsMaps().stream().map(Format::word).toList()),
        Values.words(KernelBinder.Name.class),
        new EngineInUse(
            engine.vectorBits() > 0 ? "vector" : "plain",
            Values.wordFor(engine.strategy()),
            engine.vectorBits(),
            limits.threads(),
            engine.description()),
        codecs.libraries(),
        models(),
        new TreeMap<>(
            Map.of(
                "maxUploadBytes",
                uploads.maxUploadSize().toBytes(),
                "maxPixels",
                limits.maxPixels(),
                "maxFrames",
                limits.animations().frames(),
                "maxAnimationBytes",
                limits.animations().bytes(),
                "maxMetadataBytes",
                limits.metadata().bytes(),
                "maxWork",
                limits.maxWork(),
                "queueSize",
                limits.queueSize(),
                "deadlineSeconds",
                limits.deadline().toMillis() / 1e3,
                "maxRadius",
                KernelBinder.MAX_RADIUS)));
  }

  private Map<String, ModelInUse> models() {
    Map<String, ModelInUse> byKind = new LinkedHashMap<>();
    for (ModelFile model : services.models().installed()) {
      byKind.put(model.kind().code(), new ModelInUse(model.name(), model.bytes()));
    }
    return byKind;
  }

  @GetMapping("/v1/capabilities")
  ResponseEntity<Capabilities> capabilities() {
    return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(describe());
  }
}
