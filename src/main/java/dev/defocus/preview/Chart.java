package dev.defocus.preview;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A rectangle of a sheet with labelled axes, from x = 0 to {@code maxX}. */
record Chart(Sheet sheet, Rectangle2D area, double maxX, double minY, double maxY) {
  static final double TEXT = 9.5;

  private static final Color GRID = new Color(0xdfe3e8);
  private static final int CURVE_STEPS = 1200;

  void axes() {
    for (double x : ticks(0, maxX, 9)) {
      sheet.line(
          new Path2D.Double(
              new Line2D.Double(across(x), area.getMinY(), across(x), area.getMaxY())),
          GRID,
          1);
      sheet.text(
          Sheet.number(x), across(x), area.getMaxY() + 16, TEXT, Sheet.Anchor.MIDDLE, Sheet.INK);
    }
    for (double y : ticks(minY, maxY, 6)) {
      sheet.line(
          new Path2D.Double(new Line2D.Double(area.getMinX(), down(y), area.getMaxX(), down(y))),
          y == 0 ? Color.GRAY : GRID,
          1);
      sheet.text(
          Sheet.number(y),
          area.getMinX() - 6,
          down(y) + TEXT / 2,
          TEXT,
          Sheet.Anchor.END,
          Sheet.INK);
    }
    sheet.line(new Path2D.Double(area), Color.GRAY, 1);
  }

  void shade(double from, double to, Color colour) {
    sheet.fill(
        new Rectangle2D.Double(
            across(from), area.getY(), across(to) - across(from), area.getHeight()),
        colour);
  }

  void curve(DoubleUnaryOperator function, double from, double to, Color colour, double width) {
    int steps = (int) Math.ceil(CURVE_STEPS * (to - from) / maxX);
    var path = new Path2D.Double();
    path.moveTo(across(from), down(function.applyAsDouble(from)));
    for (int i = 1; i <= steps; i++) {
      double x = from + (to - from) * i / steps;
      path.lineTo(across(x), down(function.applyAsDouble(x)));
    }
    sheet.line(path, colour, width);
  }

  private double across(double x) {
    return area.getX() + area.getWidth() * x / maxX;
  }

  private double down(double y) {
    return area.getMaxY() - area.getHeight() * Math.clamp((y - minY) / (maxY - minY), 0, 1);
  }

  /** At most about {@code most} round numbers between two limits. */
  private static double[] ticks(double from, double to, int most) {
    double least = (to - from) / most;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        DoubleStream.of(1, 2, 2.5, 5)
            .map(factor -> factor * decade)
            .filter(size -> size >= least)
            .findFirst()
            .orElse(10 * decade);
    return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
        .mapToDouble(i -> i * step)
        .toArray();
  }
}
