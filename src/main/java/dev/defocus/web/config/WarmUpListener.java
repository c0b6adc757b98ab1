package dev.defocus.web.config;

import dev.defocus.service.JitWarmUp;
import dev.defocus.web.request.ActiveRequests;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;

/**
 * Runs the {@link JitWarmUp} on a thread of its own. Its basics are compiled while Spring starts,
 * and readiness waits for them. The rest is compiled afterwards, whenever the service is idle. This
 * class is listed in spring.factories, since it begins before there are any beans.
 */
final class WarmUpListener implements ApplicationListener<ApplicationEvent> {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUpListener.class);

  private final CompletableFuture<Duration> basics = new CompletableFuture<>();
  private final CompletableFuture<ActiveRequests> requests = new CompletableFuture<>();
  private @Nullable Thread thread;

  @Override
  public void onApplicationEvent(ApplicationEvent event) {
    if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
      JobSettings settings =
          Binder.get(prepared.getEnvironment()).bindOrCreate("defocus", JobSettings.class);
      if (settings.warmUp()) {
        thread = Thread.ofPlatform().daemon().name("defocus-warm-up").start(() -> run(settings));
      }
    } else if (thread != null && event instanceof ApplicationReadyEvent ready) {
      LOG.info("Warmed up in {} ms", basics.join().toMillis());
      requests.complete(ready.getApplicationContext().getBean(ActiveRequests.class));
    } else if (thread != null
        && (event instanceof ContextClosedEvent || event instanceof ApplicationFailedEvent)) {
      thread.interrupt();
    }
  }

  private void run(JobSettings settings) {
    long start = System.nanoTime();
    try (var warmUp = new JitWarmUp(settings.switches())) {
      warmUp.compileBasics();
      basics.complete(Duration.ofNanos(System.nanoTime() - start));
      ActiveRequests active = requests.get();
      // A caller who has waited for readiness comes at once, and should find the cores free.
      Thread.sleep(Duration.ofMillis(300));
      warmUp.compileTheRest(() -> active.requests() > 0);
      LOG.info("The warm-up in the background has ended");
    } catch (InterruptedException | ExecutionException stopping) {
      // The service is shutting down.
    } catch (RuntimeException | Error e) {
      if (!basics.completeExceptionally(e) && !Thread.currentThread().isInterrupted()) {
        LOG.warn("The warm-up in the background has failed", e);
      }
    }
  }
}
