package dev.defocus.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Starts a worker process from the same Java and the same jar or classes as the service. */
final class WorkerCommand {

  private static final List<String> JAVA_OPTIONS =
      List.of(
          "--enable-native-access=ALL-UNNAMED",
          // Pixels are off the heap, which grows only for very long rows.
          "-XX:+UseSerialGC",
          "-Xms16m",
          "-Xmn6m",
          "-Xmx512m",
          "-XX:+ExitOnOutOfMemoryError",
          "-XX:CICompilerCount=2",
          // A crash is quick, and leaves no file with a caller's picture in it.
          "-XX:+SuppressFatalErrorMessage",
          "-XX:-CreateCoredumpOnCrash",
          "-XX:-UsePerfData",
          "-XX:+DisplayVMOutputToStderr");

  /**
   * Left to itself, glibc raises its thresholds until it keeps a whole picture's planes. Huge pages
   * make it cheap to fetch again the memory that each request frees.
   */
  private static final String MALLOC_SETTINGS =
      "glibc.malloc.arena_max=2:glibc.malloc.mmap_threshold=4194304"
          + ":glibc.malloc.trim_threshold=8388608:glibc.malloc.hugetlb=1";

  /**
   * The environment variables that a worker inherits. All others are withheld, since they may hold
   * keys.
   */
  private static final Pattern INHERITED =
      Pattern.compile(
          "(DY)?LD_\\w*LIBRARY_PATH|LIBHEIF_PLUGIN_PATH|LANG|LC_ALL|LC_CTYPE|SystemRoot");

  private WorkerCommand() {}

  static Process start(Class<?> main, List<String> options, SocketFile socket) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JAVA_OPTIONS);
    command.addAll(options);
    // A worker is always ended by a kill, so it could not remove a library that it has unpacked.
    command.add("-Djava.io.tmpdir=" + socket.folder());
    if (!ClassLoader.getSystemClassLoader().equals(main.getClassLoader())) {
      // Our classes lie inside the executable jar, where only its launchers find them.
      command.add("-Dloader.main=" + main.getName());
      command.add("org.springframework.boot.loader.launch.PropertiesLauncher");
    } else {
      command.add(main.getName());
    }
    command.add(socket.path().toString());

    var builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> !INHERITED.matcher(name).matches());
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    environment.put("GLIBC_TUNABLES", MALLOC_SETTINGS);
    return builder.start();
  }
}
