package dev.defocus.lens.reading;

/** Colours of 8 bits a channel, as 0xRRGGBB. */
final class Rgb {
  private Rgb() {}

  static int of(float red, float green, float blue) {
    return level(red) << 16 | level(green) << 8 | level(blue);
  }

  static int channel(int colour, int index) {
    return (colour >> (16 - 8 * index)) & 0xff;
  }

  static int brightest(int colour) {
    return Math.max(channel(colour, 0), Math.max(channel(colour, 1), channel(colour, 2)));
  }

  static int squaredDistance(int a, int b) {
    int sum = 0;
    for (int c = 0; c < 3; c++) {
      int difference = channel(a, c) - channel(b, c);
      sum += difference * difference;
    }
    return sum;
  }

  private static int level(float value) {
    return Math.clamp((int) (value * 255 + 0.5f), 0, 255);
  }
}
