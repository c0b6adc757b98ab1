package dev.defocus.web.config;

import dev.defocus.web.request.ActiveRequests;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Service;

/**
 * Runs after readiness has dropped and before the web server stops. It keeps serving until load
 * balancers have noticed, and then refuses new jobs and lets the accepted ones finish.
 */
@Service
class GracefulShutdown implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(GracefulShutdown.class);

  private final ActiveRequests requests;
  private final JobSettings settings;
  private volatile boolean running;

  GracefulShutdown(ActiveRequests requests, JobSettings settings) {
    this.requests = requests;
    this.settings = settings;
  }

  @Override
  public void start() {
    running = true;
  }

  @Override
  public void stop() {
    LOG.info("Shutting down with {} requests in progress", requests.requests());
    try {
      Thread.sleep(settings.drainDelay());
      requests.close(settings.deadline());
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
