package dev.defocus.codec.format;

/** Which frames of an animation are blurred. */
public enum FrameChoice {
  FIRST,
  ALL
}
