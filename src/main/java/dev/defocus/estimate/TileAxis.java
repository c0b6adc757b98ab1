package dev.defocus.estimate;

/**
 * How one side of a picture is divided into overlapping tiles.
 *
 * @param side a tile's length in pixels, which may exceed the picture's
 */
record TileAxis(int length, int side, int count) {
  /** The longest side for a model that takes any. It bounds the memory of one run. */
  private static final int LONGEST_SIDE = 704;

  /**
   * A face nearly so many pixels long lies whole in some tile. A larger one does at a smaller
   * scale.
   */
  private static final int OVERLAP = 80;

  /** The box of a face that a tile cuts off may end so many pixels short of the border. */
  private static final int MARGIN = 4;

  /** {@code fixed} is the side that the model demands, or 0 if it takes any. */
  static TileAxis of(int length, int fixed) {
    int longest = fixed > 0 ? fixed : LONGEST_SIDE;
    int overlap = Math.min(OVERLAP, longest / 2);
    int count = Math.max(1, Math.ceilDiv(length - overlap, longest - overlap));
    int needed = Math.ceilDiv(length + (count - 1) * overlap, count);
    return new TileAxis(
        length, fixed > 0 ? fixed : YuNet.MULTIPLE * Math.ceilDiv(needed, YuNet.MULTIPLE), count);
  }

  int start(int tile) {
    return count == 1 ? 0 : (int) ((long) tile * (length - side) / (count - 1));
  }

  /** How many of a tile's pixels lie in the picture. */
  int filled() {
    return Math.min(side, length);
  }

  /** Whether a stretch of a tile reaches a border beyond which the picture goes on. */
  boolean cuts(int tile, double from, double size) {
    return (tile > 0 && from <= MARGIN) || (tile < count - 1 && from + size >= side - MARGIN);
  }
}
