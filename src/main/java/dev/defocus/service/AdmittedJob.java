package dev.defocus.service;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.service.job.WarningOptions;
import dev.defocus.service.pipeline.Stopwatch;
import dev.defocus.work.Workers;

/**
 * What a blur job has at hand while it runs.
 *
 * @param strictness says whether the job's warnings end it
 */
record AdmittedJob(
    Warnings warnings,
    WarningOptions strictness,
    WorkEstimate estimate,
    Stopwatch stopwatch,
    Workers workers) {}
