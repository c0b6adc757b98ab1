package dev.defocus.service.admission;

import com.sun.management.OperatingSystemMXBean;
import dev.defocus.service.job.Limits;
import dev.defocus.work.Footprint;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out how much memory all jobs together may hold. */
public final class MemoryBudget {
  /** The heap that no job has: the framework, the caches and the engine's idle planes. */
  private static final long RESIDENT_HEAP = 96L << 20;

  /**
   * The share of the heap that may be filled, since the garbage collector needs some of it free.
   */
  private static final double USABLE_HEAP = 0.85;

  /**
   * The JVM's memory outside its heap: classes, compiled code, stacks and the collector's tables.
   */
  private static final long JVM_OVERHEAD = 224L << 20;

  private MemoryBudget() {}

  public static Footprint ofThisProcess(Limits limits) {
    // In a container, the JVM reports the container's limit.
    long total =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    Footprint derived = of(Runtime.getRuntime().maxMemory(), total, total < machineMemory());
    long chosen = limits.pixelMemory();
    return chosen > 0 ? new Footprint(derived.heap(), chosen) : derived;
  }

  /**
   * Derives the budget from sizes in bytes. With no container memory limit, the process shares its
   * machine, so the off-heap budget is capped at the maximum heap size.
   */
  static Footprint of(long maxHeap, long total, boolean limited) {
    long left = Math.max(total / 16, total - maxHeap - JVM_OVERHEAD);
    return new Footprint(
        Math.max(maxHeap / 4, (long) (USABLE_HEAP * maxHeap) - RESIDENT_HEAP),
        limited ? left : Math.min(left, maxHeap));
  }

  /** The machine's memory in bytes, or 0 where this is not Linux and so cannot be a container. */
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
