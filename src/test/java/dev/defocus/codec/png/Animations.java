package dev.defocus.codec.png;

import dev.defocus.codec.Coding;
import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import java.util.Arrays;

/** Animated PNG files, which no tool at hand writes. */
public final class Animations {
  private Animations() {}

  /**
   * A still picture, which is the first frame or else hidden from viewers that can play, and then
   * another of the same channels at a position.
   */
  public static byte[] of(Image still, boolean hidden, Image next, int left, int top) {
    byte[] plain = Pictures.file(still, "png");
    byte[] other = Pictures.file(next, "png");
    int number = hidden ? 0 : 1;
    byte[] rows = Arrays.copyOfRange(other, Coding.indexOf(other, "IDAT") + 4, other.length - 16);
    return Coding.withChunks(
        Coding.insert(
            plain,
            plain.length - 12,
            control(number, next, left, top),
            PngChunks.frame("fdAT", Coding.join(new byte[] {0, 0, 0, (byte) (number + 1)}, rows))),
        Coding.chunk("acTL", "%08x00000000".formatted(number + 1)),
        hidden ? new byte[0] : control(0, still, 0, 0));
  }

  private static byte[] control(int number, Image frame, int left, int top) {
    return Coding.chunk(
        "fcTL",
        "%08x%08x%08x%08x%08x006400010000"
            .formatted(number, frame.width(), frame.height(), left, top));
  }
}
