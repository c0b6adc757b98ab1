package dev.defocus.preview;

import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Every weighted component and their sum, each scaled to its own peak and labelled with it. */
final class ComponentSheet {
  private static final double MARGIN = 10;

  /** The height of a cell's three lines of text, as a share of its width. */
  private static final double CAPTION = 0.32;

  private ComponentSheet() {}

  static BufferedImage draw(Kernel kernel, int firstNumber, int size, double aspect) {
    var sheet = new Sheet(size);
    int cells = kernel.components().size() + 1;
    int columns =
        IntStream.rangeClosed(1, cells)
            .boxed()
            .max(Comparator.comparingDouble(count -> cellWidth(cells, count)))
            .orElseThrow();
    double width = cellWidth(cells, columns);
    double left = (Sheet.SIDE - columns * width) / 2;
    double top = (Sheet.SIDE - Math.ceilDiv(cells, columns) * width * (1 + CAPTION)) / 2;
    for (int cell = 0; cell < cells; cell++) {
      boolean sum = cell == cells - 1;
      Kernel shown = sum ? kernel : kernel.only(cell);
      Component first = shown.components().getFirst();
      String peak = ", peak " + Sheet.number(shown.function().peak(kernel.support()));
      List<String> caption =
          sum
              ? List.of("sum" + peak)
              : List.of(
                  (firstNumber + cell) + peak,
                  "envelope " + Sheet.number(first.envelope()),
                  "frequency " + Sheet.number(first.frequency()));
      double x = left + width * (cell % columns + 0.04);
      double y = top + width * (1 + CAPTION) * Math.floorDiv(cell, columns);
      sheet.paste(
          new RadialPicture(shown, Math.max(1, sheet.pixels(0.92 * width)), aspect)
              .signed(shown.function()::at),
          x,
          y);
      for (int line = 0; line < caption.size(); line++) {
        sheet.text(
            caption.get(line),
            x + 1,
            y + width * (1.03 + 0.11 * line),
            Math.min(12, 0.072 * width),
            Sheet.Anchor.START,
            Sheet.INK);
      }
    }
    return sheet.finish();
  }

  private static double cellWidth(int cells, int columns) {
    return (Sheet.SIDE - 2 * MARGIN)
        / Math.max(columns, Math.ceilDiv(cells, columns) * (1 + CAPTION));
  }
}
