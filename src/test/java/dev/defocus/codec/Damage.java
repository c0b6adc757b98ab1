package dev.defocus.codec;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Cuts a file off, or changes up to three of its bytes. */
final class Damage {
  private Damage() {}

  static byte[] of(byte[] whole, int trial, SplittableRandom random) {
    byte[] file =
        trial % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(1, whole.length)) : whole.clone();
    for (int change = 0; change < trial % 4; change++) {
      int[] values = {random.nextInt(), random.nextInt(-1, 4), random.nextInt('0', '9' + 1)};
      file[random.nextInt(file.length)] = (byte) values[random.nextInt(3)];
    }
    return file;
  }
}
