package dev.defocus.testing;

import dev.defocus.web.WebApplication;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The application on a free loopback port. */
public record RunningService(ConfigurableApplicationContext context) implements AutoCloseable {
  private static RunningService shared;

  /** Starts an instance with settings of the form {@code name=value}. */
  public static RunningService start(String... settings) {
    String[] arguments =
        Stream.concat(
                Stream.of("server.port=0", "defocus.warm-up=false", "logging.level.root=warn"),
                Stream.of(settings))
            .map(setting -> "--" + setting)
            .toArray(String[]::new);
    return new RunningService(SpringApplication.run(WebApplication.class, arguments));
  }

  /** A client of one instance with default settings, which lasts as long as the JVM. */
  public static synchronized Client sharedClient() {
    if (shared == null) {
      shared = start();
    }
    return shared.client();
  }

  /** A loopback port for another program to listen on. */
  public static int freePort() throws IOException {
    try (var free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  public Client client() {
    return new Client(
        context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
  }

  @Override
  public void close() {
    context.close();
  }
}
