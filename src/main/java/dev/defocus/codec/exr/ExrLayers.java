package dev.defocus.codec.exr;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.ImageException;
import dev.defocus.image.Channels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the picture and its depth among the channels of a file, by the names that programs use. */
final class ExrLayers {
  private static final Set<String> PICTURE_WORDS =
      Set.of("combined", "composite", "beauty", "rgba", "rgb", "image");
  private static final Set<String> DEPTH_WORDS = Set.of("depth", "z", "zdepth", "scenedepth");

  private static final Map<String, Integer> RGB =
      Map.of("r", 0, "g", 1, "b", 2, "red", 0, "green", 1, "blue", 2);
  private static final Map<String, Integer> LUMINANCE_CHROMA = Map.of("ry", 0, "y", 1, "by", 2);
  private static final Set<String> ALPHA = Set.of("a", "alpha");

  /** The channels of one part that share the start of their names, by the rest. */
  private record Group(ExrPart part, Map<String, ExrChannel> roles) {}

  private final List<ExrPart> parts;
  private final List<Group> groups = new ArrayList<>();

  ExrLayers(List<ExrPart> parts) {
    this.parts = parts;
    if (parts.stream().allMatch(ExrPart::isDeep)) {
      throw ImageException.unsupported(
          "This is a deep OpenEXR file, with many samples in a pixel. Flatten it first, as with"
              + " oiiotool --flatten.");
    }
    for (ExrPart part : parts) {
      Map<String, Group> byLayer = new LinkedHashMap<>();
      for (ExrChannel channel : part.isDeep() ? List.<ExrChannel>of() : part.channels()) {
        byLayer
            .computeIfAbsent(channel.layer(), _ -> new Group(part, new LinkedHashMap<>()))
            .roles
            .putIfAbsent(channel.role(), channel);
      }
      groups.addAll(byLayer.values());
    }
  }

  /** A file with no colour at all is its depth, or else its first channel, in grey. */
  ExrLayer picture() {
    return groups.stream()
        .flatMap(group -> colour(group).stream())
        .min(Comparator.comparingInt(ExrLayers::rank))
        .or(() -> groups.stream().flatMap(group -> depth(group).stream()).findFirst())
        .or(() -> groups.stream().map(ExrLayers::firstChannel).findFirst())
        .orElseThrow(() -> ImageException.damaged(ExrCodec.FORMAT, "it has no channels"));
  }

  /** The depth of the same view, and of the same render layer where there are several. */
  Optional<ExrLayer> depthFor(ExrLayer picture) {
    String view = picture.part().text("view");
    return groups.stream()
        .filter(group -> List.of("", view).contains(group.part.text("view")))
        .flatMap(group -> depth(group).stream())
        .min(
            Comparator.<ExrLayer>comparingInt(depth -> -sharedStart(path(depth), path(picture)))
                .thenComparingInt(depth -> depth.name().length()));
  }

  boolean holdMoreThan(ExrLayer picture, Optional<ExrLayer> depth) {
    Set<ExrChannel> used = new HashSet<>(picture.places().keySet());
    depth.ifPresent(layer -> used.addAll(layer.places().keySet()));
    return parts.stream().mapToInt(part -> part.channels().size()).sum() > used.size();
  }

  /** The lowest is the likeliest to be the picture. */
  private static int rank(ExrLayer layer) {
    List<String> words = layer.words();
    boolean bare = layer.name().isEmpty();
    if (words.stream().anyMatch(DEPTH_WORDS::contains) || layer.isUnrealDepth()) {
      return 4;
    }
    if (bare && layer.part().text("name").isEmpty()) {
      return 0;
    }
    if (words.stream().anyMatch(PICTURE_WORDS::contains)) {
      return 1;
    }
    return bare || words.contains("color") ? 2 : 3;
  }

  private static Optional<ExrLayer> colour(Group group) {
    Map<ExrChannel, Integer> places = places(group, RGB);
    ExrLayer.Kind kind = ExrLayer.Kind.COLOUR;
    boolean grey = false;
    if (places.isEmpty()) {
      // Beside an X, a Y is a direction.
      ExrChannel luminance = group.roles.containsKey("x") ? null : group.roles.get("y");
      if (luminance == null) {
        return Optional.empty();
      }
      places = places(group, LUMINANCE_CHROMA);
      grey = places.size() == 1;
      kind = grey ? kind : ExrLayer.Kind.LUMINANCE_CHROMA;
      places.put(luminance, grey ? 0 : 1);
    }
    Optional<String> alpha = group.roles.keySet().stream().filter(ALPHA::contains).findFirst();
    var channels = Channels.of(grey, alpha.isPresent());
    if (alpha.isPresent()) {
      places.put(requireNonNull(group.roles.get(alpha.get())), channels.colours());
    }
    return Optional.of(new ExrLayer(group.part, channels, places, kind));
  }

  private static Map<ExrChannel, Integer> places(Group group, Map<String, Integer> byRole) {
    Map<ExrChannel, Integer> places = new LinkedHashMap<>();
    group.roles.forEach(
        (role, channel) -> {
          Integer place = byRole.get(role);
          if (place != null && !places.containsValue(place)) {
            places.put(channel, place);
          }
        });
    return places;
  }

  private static Optional<ExrLayer> depth(Group group) {
    ExrLayer layer = firstChannel(group);
    List<String> words = layer.words();
    // The name of Blender's render layer comes first, and may be anything.
    boolean named =
        layer.isUnrealDepth() || (!words.isEmpty() && DEPTH_WORDS.contains(words.getLast()));
    // Beside an X, a Z is a direction.
    boolean direction = group.roles.containsKey("x");
    Stream<String> roles =
        named
            ? Stream.of("z", "v", "y", "r", "red")
            : direction ? Stream.empty() : Stream.of("z", "depth", "zdepth");
    return roles
        .flatMap(role -> Stream.ofNullable(group.roles.get(role)))
        .findFirst()
        .map(channel -> ExrLayer.of(group.part, channel, ExrLayer.Kind.DEPTH));
  }

  private static ExrLayer firstChannel(Group group) {
    return ExrLayer.of(group.part, group.roles.values().iterator().next(), ExrLayer.Kind.COLOUR);
  }

  private static List<String> path(ExrLayer layer) {
    return List.of(
        (layer.name().isEmpty() ? layer.part().text("name") : layer.name()).split("\\."));
  }

  private static int sharedStart(List<String> a, List<String> b) {
    int most = Math.min(a.size(), b.size());
    return (int) IntStream.range(0, most).takeWhile(i -> a.get(i).equals(b.get(i))).count();
  }
}
