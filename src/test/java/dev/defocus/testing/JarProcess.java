package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar under a bare {@code java -jar}, in a folder outside the checkout. */
public record JarProcess(Process process, Path log, Client client) implements AutoCloseable {
  private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+)");

  public static JarProcess start(
      Path folder, Map<String, String> environment, String... javaOptions)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(javaOptions));
    command.addAll(
        List.of(
            "-jar",
            Path.of("target/defocus.jar").toAbsolutePath().toString(),
            "--server.port=0",
            "--server.address=127.0.0.1"));
    Path log = folder.resolve("service.log");
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    for (int attempt = 0; attempt < 900 && process.isAlive(); attempt++) {
      Matcher port = PORT.matcher(Files.readString(log, ISO_8859_1));
      if (port.find()) {
        var client = new Client(Integer.parseInt(port.group(1)));
        if (client.get("/actuator/health/readiness").status() == 200) {
          return new JarProcess(process, log, client);
        }
      }
      Thread.sleep(100);
    }
    process.destroyForcibly();
    throw new AssertionError(
        "The service did not become ready:\n" + Files.readString(log, ISO_8859_1));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
