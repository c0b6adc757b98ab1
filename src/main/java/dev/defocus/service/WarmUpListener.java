package dev.defocus.service;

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
 * Rehearses on a thread of its own while Spring starts, and holds readiness back until that is
 * done. It is listed in spring.factories, since it begins before there are any beans.
 */
final class WarmUpListener implements ApplicationListener<SpringApplicationEvent> {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUpListener.class);

  private @Nullable CompletableFuture<Duration> rehearsal;

  @Override
  public void onApplicationEvent(SpringApplicationEvent event) {
    if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
      Switches switches =
          Binder.get(prepared.getEnvironment()).bindOrCreate("defocus", Switches.class);
      if (switches.warmUp()) {
        rehearsal =
            CompletableFuture.supplyAsync(
                () -> new JitWarmUp(switches).run(),
                Thread.ofPlatform().daemon().name("defocus-warm-up")::start);
      }
    } else if (event instanceof ApplicationReadyEvent && rehearsal != null) {
      LOG.info("Warmed up in {} ms", rehearsal.join().toMillis());
    }
  }
}
