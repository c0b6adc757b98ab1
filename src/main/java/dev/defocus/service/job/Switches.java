package dev.defocus.service.job;

import dev.defocus.engine.Strategy;
import dev.defocus.estimate.model.ModelFolder;

/** The settings that choose how jobs are run. Each is explained in docs/operations.md. */
public record Switches(
    boolean nativeCodecs, boolean isolateCodecs, Strategy engine, ModelFolder models) {}
