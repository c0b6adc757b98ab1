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
class GracefulShutdown implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(GracefulShutdown.class);

  private final ActiveRequests requests;
  private final Limits limits;
  private volatile boolean running;

  GracefulShutdown(ActiveRequests requests, Limits limits) {
    this.requests = requests;
    this.limits = limits;
  }

  @Override
  public void start() {
    running = true;
  }

  @Override
  public void stop() {
    LOG.info("Shutting down with {} requests in progress", requests.requests());
    try {
      Thread.sleep(limits.drainDelay());
      requests.close(limits.deadline());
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
