package dev.defocus.preview;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** A white square to draw a labelled picture on, {@link #SIDE} units wide whatever its pixels. */
final class Sheet {
  static final double SIDE = 512;
  static final Color INK = new Color(0x20242c);

  /** Which part of a text stands at its position. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  private final BufferedImage picture;
  private final Graphics2D pen;
  private final double pixelsPerUnit;

  Sheet(int size) {
    picture = new BufferedImage(size, size, BufferedImage.TYPE_INT_RGB);
    pixelsPerUnit = size / SIDE;
    pen = picture.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, size, size);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.scale(pixelsPerUnit, pixelsPerUnit);
  }

  /** A number to three significant digits, as short as it can be written. */
  static String number(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6);
    return plain ? rounded.toPlainString() : String.format(Locale.ROOT, "%.1e", value);
  }

  int pixels(double units) {
    return (int) Math.round(units * pixelsPerUnit);
  }

  void line(Path2D path, Color colour, double width) {
    pen.setColor(colour);
    pen.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(path);
  }

  void fill(Rectangle2D area, Color colour) {
    pen.setColor(colour);
    pen.fill(area);
  }

  void text(String text, double x, double baseline, double height, Anchor anchor, Color colour) {
    Path2D strokes = StrokeFont.strokes(text, height);
    double width = strokes.getBounds2D().getMaxX();
    double start =
        switch (anchor) {
          case START -> x;
          case MIDDLE -> x - width / 2;
          case END -> x - width;
        };
    strokes.transform(AffineTransform.getTranslateInstance(start, baseline));
    line(strokes, colour, height / 8);
  }

  /** Copies a grey picture pixel for pixel. Drawing it would have Java brighten it. */
  void paste(BufferedImage grey, double left, double top) {
    for (int y = 0; y < grey.getHeight(); y++) {
      for (int x = 0; x < grey.getWidth(); x++) {
        picture.setRGB(
            pixels(left) + x, pixels(top) + y, 0x010101 * grey.getRaster().getSample(x, y, 0));
      }
    }
  }

  BufferedImage finish() {
    pen.dispose();
    return picture;
  }
}
