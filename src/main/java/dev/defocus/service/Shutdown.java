package dev.defocus.service;

import dev.defocus.service.job.Limits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Service;

/**
 * Runs after readiness has dropped and before the web server stops: serves on while load balancers
 * notice, then refuses new jobs and lets the accepted ones finish.
 */
@Service
class Shutdown implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(Shutdown.class);

  private final Intake intake;
  private final Limits limits;
  private volatile boolean running;

  Shutdown(Intake intake, Limits limits) {
    this.intake = intake;
    this.limits = limits;
  }

  @Override
  public void start() {
    running = true;
  }

  @Override
  public void stop() {
    LOG.info("Shutting down with {} requests in progress", intake.requests());
    try {
      Thread.sleep(limits.drainDelay());
      intake.close(limits.deadline());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    running = false;
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
