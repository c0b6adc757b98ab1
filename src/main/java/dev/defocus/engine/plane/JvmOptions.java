package dev.defocus.engine.plane;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Reads the options that this JVM runs with. */
public final class JvmOptions {
  private JvmOptions() {}

  /** An option's value, or an empty text if this JVM has no such option. */
  public static String get(String name) {
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException notOnThisJvm) {
      return "";
    }
  }
}
