package dev.defocus.codec.exr;

import dev.defocus.image.Channels;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The channels of one part that make an image.
 *
 * @param places for each of them, its place in a pixel. A place that none has stays zero.
 */
record ExrLayer(ExrPart part, Channels channels, Map<ExrChannel, Integer> places, Kind kind) {
  /** What the numbers are. */
  enum Kind {
    COLOUR,
    /** Green's place has Y, red's (R - Y) / Y, and blue's (B - Y) / Y. */
    LUMINANCE_CHROMA,
    DEPTH
  }

  static ExrLayer of(ExrPart part, ExrChannel only, Kind kind) {
    return new ExrLayer(part, Channels.GREY, Map.of(only, 0), kind);
  }

  /** What stands before the last dot of its channels' names. */
  String name() {
    return places.keySet().iterator().next().layer();
  }

  /** The words that say what it is: its part's name and its own, in lower case. */
  List<String> words() {
    return List.of((part.text("name") + "." + name()).toLowerCase(Locale.ROOT).split("[^a-z]+"));
  }

  /** Whether it is named as Unreal Engine names its depth, which is in centimetres. */
  boolean isUnrealDepth() {
    List<String> words = words();
    return !words.isEmpty() && words.getLast().endsWith("worlddepth");
  }

  /** How many pixels each way share a sample of chroma. */
  int chromaStep() {
    return places.keySet().stream().anyMatch(channel -> isChroma(channel) && channel.stepX() > 1)
        ? 2
        : 1;
  }

  /** Whether every channel but those of chroma has a sample in every pixel. */
  boolean isSampledAsUsual() {
    return places.keySet().stream()
        .allMatch(
            channel ->
                channel.stepX() == channel.stepY()
                    && channel.stepX() == (isChroma(channel) ? chromaStep() : 1));
  }

  private boolean isChroma(ExrChannel channel) {
    return kind == Kind.LUMINANCE_CHROMA && List.of("ry", "by").contains(channel.role());
  }
}
