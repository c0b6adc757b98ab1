package dev.defocus.docs;

import dev.defocus.testing.Reference;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.LinearGradientPaint;
import java.awt.Paint;
import java.awt.RadialGradientPaint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The playground's sample: lanterns over a river at dusk, and their depth map. */
final class NightScene {
  private static final int WIDTH = 1800;
  private static final int HEIGHT = 1200;
  private static final int SHORE = 880;
  private static final Color INK = new Color(0x120d1c);
  private static final Color[] LAMPS = {
    new Color(0xffb347),
    new Color(0xffd27f),
    new Color(0xff8a3c),
    new Color(0x58d6ff),
    new Color(0xff5c93)
  };

  final BufferedImage picture = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
  final BufferedImage depth = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);

  /** White where the picture shows a bulb, whose light is far more than it can hold. */
  final BufferedImage bulbs = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);

  private final Graphics2D colours = picture.createGraphics();
  private final Graphics2D depths = depth.createGraphics();
  private final SplittableRandom random = new SplittableRandom(12);

  NightScene() {
    colours.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    sky();
    skyline(new Color(0x3a2b5c), 330, 0.02, 0.006);
    skyline(new Color(0x1c1738), 230, 0.06, 0.014);
    river();
    festoon(-40, 470, 1840, 520, 150, 0.16, 0.2, 22);
    festoon(-40, 190, 1840, 400, 230, 0.42, 0.22, 17);
    lantern(760, 330, 52, 0.38, new Color(0xd9482b));
    lantern(420, 250, 88, 0.55, new Color(0xd98324));
    railing();
    lantern(1242, 500, 215, 0.75, new Color(0xc8322a));
    branch();
  }

  private void fill(Shape shape, Paint paint, double nearness) {
    colours.setPaint(paint);
    colours.fill(shape);
    depths.setColor(new Color((float) nearness, (float) nearness, (float) nearness));
    depths.fill(shape);
    // The outline takes in the pixels that antialiasing has mixed.
    depths.setStroke(new BasicStroke(1.5f));
    depths.draw(shape);
    mark(shape, Color.BLACK);
  }

  private void mark(Shape shape, Color colour) {
    Graphics2D marks = bulbs.createGraphics();
    marks.setColor(colour);
    marks.fill(shape);
  }

  private static Shape stroked(Shape path, double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
        .createStrokedShape(path);
  }

  private static Shape oval(double x, double y, double across, double down) {
    return new Ellipse2D.Double(x - across, y - down, 2 * across, 2 * down);
  }

  private static Color fade(Color colour, double alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * alpha));
  }

  private static Paint downwards(double top, double bottom, int... stops) {
    float[] shares = new float[stops.length];
    for (int i = 0; i < stops.length; i++) {
      shares[i] = i / (stops.length - 1f);
    }
    return new LinearGradientPaint(
        0,
        (float) top,
        0,
        (float) bottom,
        shares,
        IntStream.of(stops).mapToObj(Color::new).toArray(Color[]::new));
  }

  private static Paint outwards(
      double x, double y, double radius, Color inner, Color middle, Color outer) {
    return new RadialGradientPaint(
        (float) x,
        (float) y,
        (float) radius,
        new float[] {0, 0.4f, 1},
        new Color[] {inner, middle, outer});
  }

  private void glow(double x, double y, double radius, Color colour, double strength) {
    colours.setPaint(
        outwards(
            x, y, radius, fade(colour, strength), fade(colour, strength / 3), fade(colour, 0)));
    colours.fill(oval(x, y, radius, radius));
  }

  private Color lamp() {
    return LAMPS[random.nextInt(random.nextInt(3) == 0 ? LAMPS.length : 3)];
  }

  private void sky() {
    colours.setPaint(downwards(0, SHORE, 0x080b26, 0x131848, 0x33256a, 0x83386f, 0xc96a55));
    colours.fillRect(0, 0, WIDTH, SHORE);
    for (int star = 0; star < 160; star++) {
      double size = random.nextDouble(0.6, 1.6);
      colours.setColor(fade(Color.WHITE, random.nextDouble(0.2, 0.7)));
      colours.fill(oval(random.nextInt(WIDTH), random.nextInt(420), size, size));
    }
  }

  private void skyline(Color wall, int tallest, double nearness, double lampShare) {
    for (int left = -20; left < WIDTH; ) {
      int width = 14 * random.nextInt(4, 9);
      int top = SHORE - random.nextInt(tallest / 4, tallest);
      fill(new Rectangle2D.Double(left, top, width, SHORE - top), wall, nearness);
      for (int y = top + 12; y < SHORE - 10; y += 17) {
        for (int x = left + 5; x < left + width - 8; x += 14) {
          double draw = random.nextDouble();
          colours.setColor(
              draw < lampShare ? lamp() : fade(LAMPS[1], draw < 0.3 ? 2 * draw : 0.05));
          colours.fillRect(x, y, 6, 8);
        }
      }
      left += width + random.nextInt(0, 14);
    }
  }

  private void river() {
    colours.setPaint(downwards(SHORE, HEIGHT, 0x4a2a52, 0x1d1840, 0x0b0c22));
    colours.fillRect(0, SHORE, WIDTH, HEIGHT - SHORE);
    depths.setPaint(downwards(SHORE, HEIGHT, 0x101010, 0x606060));
    depths.fillRect(0, SHORE, WIDTH, HEIGHT - SHORE);
    for (double x = 20; x < WIDTH; x += random.nextInt(45, 120)) {
      Color colour = lamp();
      for (double y = SHORE + 8; y < HEIGHT - 60; y += random.nextInt(4, 10)) {
        double along = (y - SHORE) / (HEIGHT - SHORE);
        colours.setColor(fade(colour, random.nextDouble(0.65) * (1 - along)));
        colours.fill(
            oval(
                x + random.nextGaussian() * (3 + 14 * along),
                y,
                random.nextDouble(5, 12 + 22 * along),
                1.6));
      }
      bulb(x, SHORE - random.nextInt(6, 22), 3.4, colour, 0.07);
    }
  }

  private void bulb(double x, double y, double radius, Color colour, double nearness) {
    fill(oval(x, y, radius, radius), colour, nearness);
    mark(oval(x, y, radius, radius), Color.WHITE);
    expose(x, y, radius, colour);
  }

  /**
   * Adds a bulb's light as a sensor records it, with a white core and a coloured glow, because
   * those are what automatic highlights look for.
   */
  private void expose(double x, double y, double radius, Color colour) {
    float[] tint = colour.getRGBColorComponents(null);
    int reach = (int) (7 * radius);
    var area =
        new Rectangle((int) x - reach, (int) y - reach, 2 * reach, 2 * reach)
            .intersection(new Rectangle(WIDTH, HEIGHT));
    for (int v = area.y; v < area.y + area.height; v++) {
      for (int u = area.x; u < area.x + area.width; u++) {
        double strength = Math.pow(radius / (0.01 + Math.hypot(u + 0.5 - x, v + 0.5 - y)), 3.5);
        float[] pixel = new Color(picture.getRGB(u, v)).getRGBColorComponents(null);
        for (int c = 0; c < 3; c++) {
          double light = Reference.toLinear(pixel[c]) + strength * Reference.toLinear(tint[c]);
          pixel[c] = (float) Math.min(1, Reference.toSrgb(light));
        }
        picture.setRGB(u, v, new Color(pixel[0], pixel[1], pixel[2]).getRGB());
      }
    }
  }

  private void festoon(
      double x0,
      double y0,
      double x1,
      double y1,
      double sag,
      double near0,
      double near1,
      int bulbs) {
    Point2D last = null;
    for (int step = 0; step <= 8 * bulbs; step++) {
      double t = step / (8.0 * bulbs);
      double nearness = near0 + t * (near1 - near0);
      var point =
          new Point2D.Double(x0 + t * (x1 - x0), y0 + t * (y1 - y0) + 4 * sag * t * (1 - t));
      if (last != null) {
        fill(stroked(new Line2D.Double(last, point), 1 + 5 * nearness), INK, nearness);
      }
      if (step % 8 == 4) {
        double size = 3 + 13 * nearness;
        fill(
            stroked(new Line2D.Double(point.x, point.y, point.x, point.y + size), size),
            INK,
            nearness);
        bulb(point.x, point.y + 1.9 * size, 0.7 * size, lamp(), nearness);
      }
      last = point;
    }
  }

  private void lantern(double x, double y, double size, double nearness, Color paper) {
    double half = 0.86 * size;
    Color brass = new Color(0x9a6a2a);
    glow(x, y, 2.1 * size, paper, 0.4);
    fill(
        stroked(new Line2D.Double(x, -10, x, y + half + 0.3 * size), 1 + size / 50), INK, nearness);
    for (int thread = -9; thread <= 9; thread++) {
      double top = y + half + 0.26 * size;
      var line =
          new Line2D.Double(
              x + thread * size / 260,
              top,
              x + thread * size / 105,
              top + size * random.nextDouble(0.52, 0.6));
      fill(stroked(line, size / 80), thread % 2 == 0 ? paper : paper.darker(), nearness);
    }
    fill(oval(x, y + half + 0.25 * size, size / 17, size / 17), brass, nearness);
    Shape body = oval(x, y, size, half);
    fill(
        body,
        outwards(
            x,
            y + 0.1 * size,
            1.08 * size,
            new Color(0xffdf9a),
            new Color(0xf08a3a),
            paper.darker()),
        nearness);
    colours.setClip(body);
    colours.setColor(new Color(70, 12, 10, 60));
    for (double v = -1; v < 1; v += 0.07) {
      double ring = y + v * half;
      colours.fill(
          stroked(
              new QuadCurve2D.Double(x - size, ring, x, ring + 0.12 * size * v, x + size, ring),
              size / 170));
    }
    colours.setColor(new Color(70, 12, 10, 130));
    for (int rib = 1; rib < 12; rib += 2) {
      colours.fill(stroked(oval(x, y, size * Math.sin(rib * Math.PI / 24), half), size / 100));
    }
    colours.setClip(null);
    for (int side : new int[] {-1, 1}) {
      double top = y + side * half - 0.07 * size;
      var cap =
          new RoundRectangle2D.Double(
              x - 0.36 * size, top, 0.72 * size, 0.14 * size, size / 14, size / 14);
      fill(
          cap, downwards(top, top + 0.14 * size, 0x8a5c22, 0x24140e, 0x24140e, 0x8a5c22), nearness);
    }
  }

  private void railing() {
    double top = 1075;
    for (int x = 45; x < WIDTH; x += 90) {
      fill(stroked(oval(x, top + 82, 43, 56), 7), INK, 0.75);
      fill(stroked(new Line2D.Double(x + 45, top, x + 45, HEIGHT), 9), INK, 0.75);
    }
    fill(
        new Rectangle2D.Double(0, top, WIDTH, 26),
        downwards(top, top + 26, 0x6a3428, 0x1c1018, 0x120d1c),
        0.75);
  }

  private void branch() {
    for (int step = 0; step < 16; step++) {
      double x = 1830 - 26 * step;
      double y = 170 - 4 * step - 0.45 * step * step;
      fill(stroked(new Line2D.Double(x, y, x - 26, y - 4 - 0.9 * step), 9 - step / 2.5), INK, 0.98);
      var turn =
          AffineTransform.getRotateInstance(
              (step % 2 == 0 ? -0.9 : 1.1) + random.nextDouble(-0.3, 0.3), x, y);
      fill(turn.createTransformedShape(oval(x - 52, y, 52, 15)), new Color(0x0c1418), 0.98);
    }
  }
}
