package dev.defocus.preview;

/** What a preview shows. */
public enum View {
  KERNEL
}
