package dev.defocus.preview;

/** What a preview shows. */
public enum View {
  /** The 2-D kernel, with mid grey as zero. */
  KERNEL,
  /** The real part of a complex component, or of their weighted sum. So with the next three. */
  REAL,
  IMAGINARY,
  MAGNITUDE,
  PHASE,
  /** A labelled sheet of every weighted component and their sum. */
  COMPONENTS,
  /** A labelled plot against the target. */
  PROFILE,
  /** A point of light as a photograph shows it. */
  BOKEH;

  /** Whether only a round kernel has it. */
  public boolean needsComponents() {
    return this != KERNEL && this != BOKEH;
  }
}
