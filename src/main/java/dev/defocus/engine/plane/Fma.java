package dev.defocus.engine.plane;

/** The fused multiply-add with which plain loops round exactly as vector loops do. */
public final class Fma {
  /** Without the instruction, {@link Math#fma} is thousands of times slower. */
  public static final boolean IN_HARDWARE = !JvmOptions.get("UseFMA").equals("false");

  private Fma() {}

  /** Gives {@code a * b + c}, rounded only once if the processor can do that. */
  public static float fma(float a, float b, float c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }
}
