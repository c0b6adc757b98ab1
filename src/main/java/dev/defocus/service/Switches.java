package dev.defocus.service;

import dev.defocus.engine.Strategy;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The settings that choose how this instance works. Each is explained in docs/operations.md. */
@ConfigurationProperties("defocus")
record Switches(
    @DefaultValue("true") boolean nativeCodecs,
    @DefaultValue("true") boolean isolateCodecs,
    @DefaultValue("true") boolean warmUp,
    @DefaultValue("auto") Strategy engine) {}
