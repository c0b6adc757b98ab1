package dev.defocus.service.admission;

import com.sun.management.OperatingSystemMXBean;
import dev.defocus.image.Footprint;
import dev.defocus.service.job.Limits;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out how much memory all jobs together may hold. */
public final class MemoryBudget {
  /** The framework, the caches and the engine's idle planes. */
  private static final long RESIDENT_HEAP = 96L << 20;

  /** A collector needs some of the heap free. */
  private static final double USABLE_HEAP = 0.85;

  /** Classes, compiled code, stacks and the collector's tables. */
  private static final long JVM_OVERHEAD = 224L << 20;

  private MemoryBudget() {}

  public static Footprint ofThisProcess(Limits limits) {
    // In a container, the JVM reports the container's limit.
    long total =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    Footprint derived = of(Runtime.getRuntime().maxMemory(), total, total < machineMemory());
    long chosen = limits.pixelMemory().toBytes();
    return chosen > 0 ? new Footprint(derived.heap(), chosen) : derived;
  }

  /**
   * Without a limit of its own, the process shares the machine, and takes its heap's size again.
   */
  static Footprint of(long maxHeap, long total, boolean limited) {
    long left = Math.max(total / 16, total - maxHeap - JVM_OVERHEAD);
    return new Footprint(
        Math.max(maxHeap / 4, (long) (USABLE_HEAP * maxHeap) - RESIDENT_HEAP),
        limited ? left : Math.min(left, maxHeap));
  }

  /** In bytes, or 0 where this is not Linux and so no container. */
  private static long machineMemory() {
    try {
      Matcher total =
          Pattern.compile("MemTotal:\\s*(\\d+) kB")
              .matcher(Files.readString(Path.of("/proc/meminfo")));
      return total.find() ? 1024 * Long.parseLong(total.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
