package dev.defocus.image;

/** The samples of a pixel, in storage order. Alpha is last. */
public enum Channels {
  GREY(1, false),
  GREY_ALPHA(1, true),
  RGB(3, false),
  RGBA(3, true);

  private final int colours;
  private final boolean alpha;

  Channels(int colours, boolean alpha) {
    this.colours = colours;
    this.alpha = alpha;
  }

  public static Channels of(boolean grey, boolean alpha) {
    return grey ? (alpha ? GREY_ALPHA : GREY) : (alpha ? RGBA : RGB);
  }

  public int colours() {
    return colours;
  }

  public boolean isGrey() {
    return colours == 1;
  }

  public boolean hasAlpha() {
    return alpha;
  }

  public int count() {
    return alpha ? colours + 1 : colours;
  }
}
