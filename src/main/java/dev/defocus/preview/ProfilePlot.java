package dev.defocus.preview;

import dev.defocus.kernel.model.Band;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.Ripple;
import dev.defocus.kernel.model.Shape;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The radial function against its target, above the error on a scale of its own. */
final class ProfilePlot {
  private static final Color FUNCTION = new Color(0x1f5fd0);
  private static final Color TARGET = new Color(0xf0a040);
  private static final Color ERROR = new Color(0xc23030);
  private static final Color EDGE = new Color(0xf0f2f5);
  private static final double LEFT = 66;
  private static final double WIDTH = 428;
  private static final double TITLE = 11;

  /** Keeps an axis from having no length when a function is zero everywhere. */
  private static final double LEAST_RANGE = 1e-30;

  private ProfilePlot() {}

  static BufferedImage draw(Kernel kernel, int size) {
    var sheet = new Sheet(size);
    Shape target = kernel.target();
    double maxX = target == null ? kernel.support() : 1.7 * kernel.support();
    List<Band> bands = target == null ? List.of() : target.bandsOutTo(maxX);
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                IntStream.rangeClosed(0, 2000)
                    .mapToDouble(i -> kernel.function().at(maxX * i / 2000)),
                DoubleStream.concat(
                    DoubleStream.of(0, LEAST_RANGE), bands.stream().mapToDouble(Band::start)))
            .summaryStatistics();
    double room = 0.08 * (range.getMax() - range.getMin());
    var chart =
        new Chart(
            sheet,
            new Rectangle2D.Double(LEFT, 34, WIDTH, target == null ? 430 : 230),
            maxX,
            range.getMin() - room,
            range.getMax() + room);
    frame(chart, bands);
    followed(bands).forEach(band -> chart.curve(band::line, band.from(), band.to(), TARGET, 4.5));
    chart.curve(kernel.function()::at, 0, maxX, FUNCTION, 1.6);
    sheet.text("f(x)", LEFT, 24, TITLE, Sheet.Anchor.START, FUNCTION);
    sheet.text(
        target == null ? "no target, so no error" : "target",
        LEFT + 42,
        24,
        TITLE,
        Sheet.Anchor.START,
        TARGET.darker());
    kernel.ripple().ifPresent(ripple -> drawError(sheet, kernel, ripple, bands, maxX));
    sheet.text(
        "x, with the radius at " + Sheet.number(kernel.scale()),
        LEFT + WIDTH / 2,
        501,
        TITLE,
        Sheet.Anchor.MIDDLE,
        Sheet.INK);
    return sheet.finish();
  }

  private static void drawError(
      Sheet sheet, Kernel kernel, Ripple ripple, List<Band> bands, double maxX) {
    double limit = 1.2 * Math.max(LEAST_RANGE, Math.max(ripple.pass(), ripple.stop()));
    var chart =
        new Chart(sheet, new Rectangle2D.Double(LEFT, 320, WIDTH, 144), maxX, -limit, limit);
    frame(chart, bands);
    followed(bands)
        .forEach(
            band ->
                chart.curve(
                    x -> kernel.function().at(x) - band.line(x),
                    band.from(),
                    band.to(),
                    ERROR,
                    1.4));
    sheet.text(
        "error, at most "
            + Sheet.number(ripple.pass())
            + " inside and "
            + Sheet.number(ripple.stop())
            + " outside",
        LEFT,
        310,
        TITLE,
        Sheet.Anchor.START,
        ERROR);
  }

  private static void frame(Chart chart, List<Band> bands) {
    bands.stream()
        .filter(band -> band.role() == Band.Role.EDGE)
        .forEach(band -> chart.shade(band.from(), band.to(), EDGE));
    chart.axes();
  }

  private static Stream<Band> followed(List<Band> bands) {
    return bands.stream().filter(band -> band.role() != Band.Role.EDGE);
  }
}
