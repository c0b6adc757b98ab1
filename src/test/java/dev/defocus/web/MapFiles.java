package dev.defocus.web;

import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Pictures.Painter;
import java.util.function.Supplier;

/** Makes map files of one size, each only when its test runs. */
record MapFiles(int width, int height) {
  /** A file, what it should be read as, and what its test expects of the warnings. */
  record Case(String name, String query, Supplier<byte[]> file, Painter truth, String warnings) {
    @Override
    public String toString() {
      return name + query;
    }
  }

  /** A flat photo for the maps to go with. */
  byte[] photo() {
    return png(Channels.GREY, (_, _, _) -> 0.5).get();
  }

  Supplier<byte[]> file(String format, Channels channels, SampleType type, Painter painter) {
    return () ->
        Pictures.file(Pictures.paint(new Layout(width, height, channels, type), painter), format);
  }

  Supplier<byte[]> png(Channels channels, Painter painter) {
    return file("png", channels, SampleType.BYTE, painter);
  }

  /** A grey PNG of values up to 65535. */
  Supplier<byte[]> shorts(Painter value) {
    return file("png", Channels.GREY, SampleType.SHORT, (x, y, c) -> value.at(x, y, c) / 65535);
  }

  Supplier<byte[]> npy(String type, Painter value) {
    return () -> ArrayFiles.npy(type, width, height, value);
  }

  /** MATLAB's jet, by its formula. */
  static double jet(double value, int channel) {
    return Math.clamp(1.5 - Math.abs(4 * value - 3 + channel), 0, 1);
  }
}
