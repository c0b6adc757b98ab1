package dev.defocus.cli;

import dev.defocus.cli.console.Messages;
import dev.defocus.cli.files.Inputs;
import dev.defocus.cli.files.Outputs;
import dev.defocus.service.Services;
import dev.defocus.service.job.Limits;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/** What one command runs on: the job services, its files, and standard error. */
final class Session implements AutoCloseable {
  private final Services services;
  private final Map<String, String> environment;
  private final int threads;
  private final Inputs inputs;
  private final Outputs outputs;
  private final Messages messages;
  private final Thread onSignal = new Thread(this::stop, "defocus-stop");
  private volatile boolean stopped;

  Session(Settings settings, InputStream in, OutputStream out, Messages messages) {
    Limits limits = settings.limits();
    this.services = new Services(limits, settings.switches());
    this.environment = settings.environment();
    this.threads = limits.threads();
    this.inputs = new Inputs(in);
    this.outputs = new Outputs(out);
    this.messages = messages;
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  Services services() {
    return services;
  }

  Map<String, String> environment() {
    return environment;
  }

  int threads() {
    return threads;
  }

  Inputs inputs() {
    return inputs;
  }

  Outputs outputs() {
    return outputs;
  }

  Messages messages() {
    return messages;
  }

  boolean isStopped() {
    return stopped;
  }

  /** Runs on Ctrl-C or SIGTERM, while the jobs' threads still run. The JVM ends after it. */
  private void stop() {
    messages.stop();
    stopped = true;
    outputs.abandon();
    services.processes().close();
  }

  @Override
  public void close() {
    services.close();
    inputs.close();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      // A signal has started the hook already.
    }
  }
}
