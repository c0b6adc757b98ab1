package dev.defocus.engine.loops;

import dev.defocus.engine.plane.Fma;
import dev.defocus.engine.plane.JvmOptions;

/** Chooses the loops for this JVM, loading the Vector API's module if need be. */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  public static Loops bestLoops() {
    // In either case the Vector API is emulated, far more slowly than plain loops run.
    if (!Fma.IN_HARDWARE) {
      return new PlainLoops("this processor has no fused multiply-add");
    }
    if (JvmOptions.get("TieredStopAtLevel").matches("[0-3]")) {
      return new PlainLoops("-XX:TieredStopAtLevel has turned off the optimising compiler");
    }
    if (!load()) {
      return new PlainLoops(
          "the Vector API is not available: start Java with --add-modules=" + NAME);
    }
    // A check on every load costs a third of the speed. VectorLoops checks whole blocks instead.
    System.getProperties().putIfAbsent(NAME + ".VECTOR_ACCESS_OOB_CHECK", "0");
    return new VectorLoops();
  }

  /** A jar's manifest cannot add a module, but it can export the JDK's own loader to us. */
  private static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      Class.forName(NAME + ".FloatVector", false, VectorModule.class.getClassLoader());
      return true;
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return false;
    }
  }
}
