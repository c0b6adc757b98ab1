package dev.defocus.service;

import dev.defocus.codec.OutputFormat;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What there is to say about a finished job. */
public record BlurResult(OutputFormat format, Map<Stage, Duration> times, List<String> warnings) {}
