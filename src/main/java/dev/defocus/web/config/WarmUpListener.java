package dev.defocus.web.config;

import dev.defocus.service.JitWarmUp;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationListener;

/**
 * Runs the {@link JitWarmUp} on a thread of its own while Spring starts, and delays readiness until
 * that is done. It is listed in spring.factories, since it begins before there are any beans.
 */
final class WarmUpListener implements ApplicationListener<SpringApplicationEvent> {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUpListener.class);

  private @Nullable CompletableFuture<Duration> warmUp;

  @Override
  public void onApplicationEvent(SpringApplicationEvent event) {
    if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
      JobSettings settings =
          Binder.get(prepared.getEnvironment()).bindOrCreate("defocus", JobSettings.class);
      if (settings.warmUp()) {
        warmUp =
            CompletableFuture.supplyAsync(
                () -> JitWarmUp.run(settings.switches()),
                Thread.ofPlatform().daemon().name("defocus-warm-up")::start);
      }
    } else if (event instanceof ApplicationReadyEvent && warmUp != null) {
      LOG.info("Warmed up in {} ms", warmUp.join().toMillis());
    }
  }
}
