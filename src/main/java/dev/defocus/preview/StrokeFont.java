package dev.defocus.preview;

import static java.util.Objects.requireNonNull;

import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.Locale;
import java.util.Map;
import java.util.Scanner;
import java.util.stream.Collectors;

/**
 * Lower-case letters and digits as pen strokes. Java's own text needs system fonts and libraries
 * that servers and containers often lack, and looks different wherever they differ.
 */
final class StrokeFont {
  /** Glyphs are drawn with y upwards: 6 to the top of an x, 9 to the top of a digit. */
  private static final double DIGIT_HEIGHT = 9;

  private static final double SPACING = 2;

  /** A character, its width, then M(ove), L(ine), Q(uadratic) and O(val: x, y, width, height). */
  private static final String GLYPHS =
      """
      a 4.4 O 0 0 4.4 6 M 4.4 6 L 4.4 0
      b 4.4 O 0 0 4.4 6 M 0 9 L 0 0
      c 4 M 4 5.3 Q 3.4 6 2.4 6 Q 0 6 0 3 Q 0 0 2.4 0 Q 3.4 0 4 0.7
      d 4.4 O 0 0 4.4 6 M 4.4 9 L 4.4 0
      e 4.4 M 0 3.2 L 4.4 3.2 Q 4.4 6 2.3 6 Q 0 6 0 3 Q 0 0 2.4 0 Q 3.4 0 4.1 0.6
      f 3 M 1 0 L 1 7.3 Q 1 9 3 9 M 0 6 L 3 6
      g 4.4 O 0 0 4.4 6 M 4.4 6 L 4.4 -0.5 Q 4.4 -2.8 2.1 -2.8 Q 1 -2.8 0.4 -2.2
      h 4 M 0 9 L 0 0 M 0 4 Q 0.6 6 2.2 6 Q 4 6 4 4 L 4 0
      i 0.4 M 0.2 0 L 0.2 6 M 0.2 8.4 L 0.2 8.6
      k 3.8 M 0 9 L 0 0 M 3.6 6 L 0 2.4 M 1.3 3.6 L 3.8 0
      l 0.4 M 0.2 0 L 0.2 9
      m 6.8 M 0 6 L 0 0 M 0 4.3 Q 0.5 6 1.9 6 Q 3.4 6 3.4 4 L 3.4 0 M 3.4 4.3 Q 3.9 6 5.3 6 Q 6.8 6 6.8 4 L 6.8 0
      n 4 M 0 6 L 0 0 M 0 4 Q 0.6 6 2.2 6 Q 4 6 4 4 L 4 0
      o 4.6 O 0 0 4.6 6
      p 4.4 O 0 0 4.4 6 M 0 6 L 0 -2.8
      q 4.4 O 0 0 4.4 6 M 4.4 6 L 4.4 -2.8
      r 2.8 M 0 6 L 0 0 M 0 3.8 Q 0.6 6 2.8 6
      s 3.8 M 3.5 5.5 Q 2.8 6 1.9 6 Q 0.1 6 0.1 4.6 Q 0.1 3.5 1.9 3.1 Q 3.8 2.7 3.8 1.5 Q 3.8 0 1.8 0 Q 0.7 0 0 0.6
      t 3 M 1 8 L 1 1.6 Q 1 0 3 0 M 0 6 L 3 6
      u 4 M 4 0 L 4 6 M 4 2 Q 3.4 0 1.8 0 Q 0 0 0 2 L 0 6
      v 4.4 M 0 6 L 2.2 0 L 4.4 6
      w 6.4 M 0 6 L 1.6 0 L 3.2 5.5 L 4.8 0 L 6.4 6
      x 4 M 0 6 L 4 0 M 0 0 L 4 6
      y 4.4 M 0 6 L 2.2 0 M 4.4 6 L 1.7 -1.5 Q 1.3 -2.8 0.1 -2.8
      0 4.6 O 0 0 4.6 9
      1 3.6 M 0.2 7.2 L 2.4 9 L 2.4 0
      2 4.6 M 0.2 7.8 Q 0.9 9 2.3 9 Q 4.4 9 4.4 6.8 Q 4.4 5.3 2.4 3.1 L 0 0 L 4.6 0
      3 4.6 M 0.3 8.2 Q 1 9 2.2 9 Q 4.3 9 4.3 7 Q 4.3 4.9 1.7 4.9 Q 4.6 4.9 4.6 2.5 Q 4.6 0 2.1 0 Q 0.8 0 0 0.9
      4 4.8 M 3.7 0 L 3.7 9 L 0 2.6 L 4.8 2.6
      5 4.6 M 4.2 9 L 0.7 9 L 0.3 5 Q 1.1 5.6 2.2 5.6 Q 4.6 5.6 4.6 2.8 Q 4.6 0 2.1 0 Q 0.8 0 0 0.9
      6 4.6 O 0 0 4.6 5.6 M 0 2.8 Q 0 9 3.8 9
      7 4.6 M 0 9 L 4.6 9 L 1.5 0
      8 4.6 O 0 0 4.6 4.9 O 0.3 4.9 4 4.1
      9 4.6 O 0 3.4 4.6 5.6 M 4.6 6.2 Q 4.6 0 0.8 0
      . 0.6 M 0.3 0 L 0.3 0.3
      , 0.6 M 0.6 0.4 L 0 -1.4
      - 3.4 M 0 3.8 L 3.4 3.8
      + 4.4 M 0 3.8 L 4.4 3.8 M 2.2 1.6 L 2.2 6
      ( 1.8 M 1.8 9.5 Q -1.6 3.8 1.8 -2
      ) 1.8 M 0 9.5 Q 3.4 3.8 0 -2
      """;

  private record Glyph(double width, Path2D strokes) {}

  private static final Map<Character, Glyph> BY_CHARACTER =
      GLYPHS
          .lines()
          .collect(Collectors.toMap(line -> line.charAt(0), line -> parse(line.substring(2))));

  private static final Glyph SPACE = new Glyph(2, new Path2D.Double());

  private StrokeFont() {}

  /** The strokes of a text that starts at the origin and whose digits are {@code height} tall. */
  static Path2D strokes(String text, double height) {
    var strokes = new Path2D.Double();
    double x = 0;
    for (int i = 0; i < text.length(); i++) {
      Glyph glyph =
          text.charAt(i) == ' ' ? SPACE : requireNonNull(BY_CHARACTER.get(text.charAt(i)), text);
      strokes.append(
          glyph.strokes().getPathIterator(AffineTransform.getTranslateInstance(x, 0)), false);
      x += glyph.width() + SPACING;
    }
    strokes.transform(
        AffineTransform.getScaleInstance(height / DIGIT_HEIGHT, -height / DIGIT_HEIGHT));
    return strokes;
  }

  private static Glyph parse(String definition) {
    var words = new Scanner(definition).useLocale(Locale.ROOT);
    double width = words.nextDouble();
    var strokes = new Path2D.Double();
    while (words.hasNext()) {
      String command = words.next();
      double x = words.nextDouble();
      double y = words.nextDouble();
      switch (command) {
        case "M" -> strokes.moveTo(x, y);
        case "L" -> strokes.lineTo(x, y);
        case "Q" -> strokes.quadTo(x, y, words.nextDouble(), words.nextDouble());
        default ->
            strokes.append(
                new Ellipse2D.Double(x, y, words.nextDouble(), words.nextDouble()), false);
      }
    }
    return new Glyph(width, strokes);
  }
}
