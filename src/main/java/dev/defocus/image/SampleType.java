package dev.defocus.image;

/** How a sample is stored. Integers are unsigned, in the machine's byte order. */
public enum SampleType {
  BYTE(1, 255),
  SHORT(2, 65535),
  FLOAT(4, 1);

  private final int bytes;
  private final int white;

  SampleType(int bytes, int white) {
    this.bytes = bytes;
    this.white = white;
  }

  public int bytes() {
    return bytes;
  }

  public int bits() {
    return 8 * bytes;
  }

  /** The stored value of full brightness. */
  public int white() {
    return white;
  }
}
