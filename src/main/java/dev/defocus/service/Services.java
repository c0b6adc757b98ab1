package dev.defocus.service;

import dev.defocus.codec.CodecWorkerMain;
import dev.defocus.codec.Codecs;
import dev.defocus.engine.Engine;
import dev.defocus.estimate.Estimator;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.kernel.Kernels;
import dev.defocus.lens.Lens;
import dev.defocus.process.ProcessPool;
import dev.defocus.process.ProcessPools;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.MemoryBudget;
import dev.defocus.service.job.LaneLoad;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Switches;
import dev.defocus.service.pipeline.JobPlanner;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.WorkerPool;
import java.util.Map;

/**
 * Builds everything that runs jobs, for the web server or any other caller, and owns its threads
 * and processes.
 */
public final class Services implements AutoCloseable {
  private final Engine engine;
  private final Codecs codecs;
  private final WorkerPool threads;
  private final ProcessPools processes = new ProcessPools();
  private final ModelFolder models;
  private final Admission admission;
  private final KernelService kernels;
  private final JobRunner jobs;
  private final Footprint budget;

  /** Services whose jobs may hold the memory that this process has to spare. */
  public Services(Limits limits, Switches switches) {
    this(limits, switches, MemoryBudget.ofThisProcess(limits));
  }

  Services(Limits limits, Switches switches, Footprint budget) {
    this.budget = budget;
    this.engine = Engine.fastest().with(switches.engine());
    this.models = switches.models();
    ProcessPool codecWorkers = processes.add(CodecWorkerMain.newPool());
    var inProcess = new Codecs(switches.nativeCodecs());
    boolean isolates = switches.nativeCodecs() && switches.isolateCodecs();
    this.codecs = isolates ? inProcess.isolatedIn(codecWorkers) : inProcess;
    this.threads = new WorkerPool(limits.threads());
    this.admission =
        new Admission(
            budget,
            isolates ? codecWorkers.workerBytes() : 0,
            limits.queueSize(),
            threads,
            processes::keepWithin);
    this.kernels =
        new KernelService(Kernels.stoppedBy(Checkpoint::pass), codecs, admission, limits);
    var estimator = new Estimator(models, processes, limits.threads());
    var planner = new JobPlanner(codecs, new Lens(engine), estimator, limits);
    this.jobs = new JobRunner(limits, kernels, planner, admission);
  }

  public JobRunner jobs() {
    return jobs;
  }

  /**
   * Gives the same results on plain loops. They are several times slower than compiled vector
   * loops, but finish a small job before the JIT compiler could have compiled those.
   */
  public JobRunner jobsOnPlainLoops() {
    return jobs.with(new Lens(engine.onPlainLoops()));
  }

  public KernelService kernels() {
    return kernels;
  }

  public Codecs codecs() {
    return codecs;
  }

  public Engine engine() {
    return engine;
  }

  public ModelFolder models() {
    return models;
  }

  public ProcessPools processes() {
    return processes;
  }

  /** The memory that all jobs together may hold. */
  public Footprint budget() {
    return budget;
  }

  /** The load of each lane, by its name. */
  public Map<String, LaneLoad> lanes() {
    return admission.lanes();
  }

  /** How many jobs have held more memory than they reserved. */
  public long memoryOverruns() {
    return admission.overruns();
  }

  Admission admission() {
    return admission;
  }

  @Override
  public void close() {
    processes.close();
    threads.close();
  }
}
