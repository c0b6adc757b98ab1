package dev.defocus.testing.film;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An animation as a file stores it. Tests write and read one without the service's codecs.
 *
 * @param plays 0 for ever
 */
public record Film(int width, int height, List<Part> parts, int plays) {
  /** What becomes of a part before the next is drawn, with PNG's number for that. */
  public enum Disposal {
    KEEP(0),
    CLEAR(1),
    RESTORE(2);

    final int number;

    Disposal(int number) {
      this.number = number;
    }

    static Disposal of(int number) {
      return Stream.of(values()).filter(each -> each.number == number).findFirst().orElseThrow();
    }
  }

  /** One stored frame. */
  public record Part(
      Image pixels, int left, int top, double millis, boolean blends, Disposal disposal) {}

  /** Whole frames of 40 ms that play for ever. */
  public static Film of(List<Image> frames) {
    return of(frames, 0, 40);
  }

  /** Whole frames, whose delays repeat if there are fewer of them. */
  public static Film of(List<Image> frames, int plays, double... millis) {
    Image first = frames.getFirst();
    Disposal disposal = first.channels().hasAlpha() ? Disposal.CLEAR : Disposal.KEEP;
    List<Part> parts =
        IntStream.range(0, frames.size())
            .mapToObj(
                i -> new Part(frames.get(i), 0, 0, millis[i % millis.length], false, disposal))
            .toList();
    return new Film(first.width(), first.height(), parts, plays);
  }

  /** Parts of every size, place, transparency and disposal that the format has. */
  public static Film random(String format, long seed) {
    var random = new SplittableRandom(seed);
    int width = random.nextInt(20, 50);
    int height = random.nextInt(18, 40);
    boolean gif = format.equals("gif");
    // A PNG has one set of channels for all frames.
    boolean anyAlpha = random.nextInt(4) > 0;
    List<Part> parts = new ArrayList<>();
    for (int i = random.nextInt(2, 9); i > 0; i--) {
      boolean whole =
          random.nextInt(4) == 0
              || (parts.isEmpty() && (format.equals("png") || random.nextBoolean()));
      int left = whole ? 0 : 2 * random.nextInt(width / 2);
      int top = whole ? 0 : 2 * random.nextInt(height / 2);
      long colours = random.nextLong();
      boolean alpha = anyAlpha && (format.equals("png") || random.nextBoolean());
      Image pixels =
          Pictures.paint(
              whole ? width : random.nextInt(1, width - left + 1),
              whole ? height : random.nextInt(1, height - top + 1),
              Channels.of(false, alpha),
              (x, y, c) -> {
                int pick =
                    new SplittableRandom(colours + x / 5 + 100L * (y / 4) + 10_000L * c).nextInt(5);
                return c < 3 ? pick / 5.0 : pick == 0 ? 0 : pick == 1 && !gif ? 0.6 : 1;
              });
      parts.add(
          new Part(
              pixels,
              left,
              top,
              10 * random.nextInt(2, 90),
              gif || random.nextBoolean(),
              Disposal.of(random.nextInt(format.equals("webp") ? 2 : 3))));
    }
    return new Film(width, height, parts, random.nextInt(4));
  }

  public static Film read(byte[] file) {
    return switch (file[0]) {
      case 'G' -> GifFilms.read(file);
      case 'R' -> WebpFilms.read(file);
      default -> PngFilms.read(file);
    };
  }

  public byte[] file(String format) {
    return switch (format) {
      case "gif" -> GifFilms.write(this);
      case "webp" -> WebpFilms.write(this);
      default -> PngFilms.write(this);
    };
  }

  public List<Double> millis() {
    return parts.stream().map(Part::millis).toList();
  }

  /** The RGBA pictures that are seen one after another, worked out in doubles. */
  public List<Image> shown() {
    List<Image> shown = new ArrayList<>();
    double[] canvas = new double[4 * width * height];
    for (Part part : parts) {
      double[] drawn = canvas.clone();
      double[] next = part.disposal == Disposal.KEEP ? drawn : canvas;
      for (int y = 0; y < Math.min(part.pixels.height(), height - part.top); y++) {
        for (int x = 0; x < Math.min(part.pixels.width(), width - part.left); x++) {
          int at = 4 * ((part.top + y) * width + part.left + x);
          draw(part, x, y, drawn, at);
          if (part.disposal == Disposal.CLEAR) {
            Arrays.fill(next, at, at + 4, 0);
          }
        }
      }
      shown.add(
          Pictures.paint(
              width, height, Channels.RGBA, (x, y, c) -> drawn[4 * (y * width + x) + c]));
      canvas = next;
    }
    return shown;
  }

  private static void draw(Part part, int x, int y, double[] canvas, int at) {
    Image pixels = part.pixels;
    long from = pixels.layout().index(x, y);
    int colours = pixels.channels().colours();
    double alpha = pixels.channels().hasAlpha() ? pixels.get(from + colours) : 1;
    double below = part.blends ? canvas[at + 3] * (1 - alpha) : 0;
    for (int c = 0; c < 3; c++) {
      double mixed = alpha * pixels.get(from + c % colours) + below * canvas[at + c];
      canvas[at + c] = alpha + below == 0 ? 0 : mixed / (alpha + below);
    }
    canvas[at + 3] = alpha + below;
  }
}
