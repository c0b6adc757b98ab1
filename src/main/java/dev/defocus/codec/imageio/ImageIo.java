package dev.defocus.codec.imageio;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Runs ImageIO's plug-ins, and turns their many ways of failing into one. */
public final class ImageIo {
  private ImageIo() {}

  /** Something done with a reader whose input is set. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  /** The JDK's own reader, whatever other plug-ins claim the format. */
  public static ImageReader jdkReader(String format) {
    return fromJdk(ImageIO.getImageReadersByFormatName(format));
  }

  public static ImageWriter jdkWriter(String format) {
    return fromJdk(ImageIO.getImageWritersByFormatName(format));
  }

  private static <T> T fromJdk(Iterator<T> plugins) {
    T plugin = plugins.next();
    return plugin.getClass().getModule().equals(ImageIO.class.getModule())
        ? plugin
        : fromJdk(plugins);
  }

  /** Writes with the writer, and then disposes of it. */
  public static Bytes write(ImageWriter writer, IIOImage image, ImageWriteParam parameters)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new CancellableOutput(bytes)) {
      writer.setOutput(out);
      writer.write(null, image, parameters);
    } finally {
      writer.dispose();
    }
    MemoryLedger.keep(bytes.size());
    return new Bytes(bytes.toByteArray());
  }

  /** A writer's only calls to our code are those to its stream. */
  private static final class CancellableOutput extends MemoryCacheImageOutputStream {
    CancellableOutput(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int at, int length) throws IOException {
      Checkpoint.pass();
      super.write(bytes, at, length);
    }
  }

  /** Reads with the reader, and then disposes of it. */
  public static <T> T read(
      Format format, ImageReader reader, Bytes file, Workers workers, Reading<T> reading) {
    try (var input = new BytesInput(file, workers::checkpoint)) {
      reader.setInput(input, false, true);
      return reading.from(reader);
    } catch (ImageException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // Readers wrap whatever stops them, so a passed deadline must be looked for first.
      workers.checkpoint();
      if (e instanceof RuntimeException unchecked && isOurs(unchecked)) {
        throw unchecked;
      }
      throw ImageException.damaged(format, "its image data cannot be decoded", e);
    } finally {
      reader.dispose();
    }
  }

  /**
   * Whether an exception arose in our own code, such as a callback, and not in a reader. Readers
   * meet damaged files with unchecked exceptions of every kind, so its type does not tell.
   */
  private static boolean isOurs(RuntimeException e) {
    return !(e instanceof OutsideFileException)
        && Stream.of(e.getStackTrace())
            .filter(frame -> !"java.base".equals(frame.getModuleName()))
            .limit(1)
            .anyMatch(frame -> frame.getClassName().startsWith("dev.defocus."));
  }
}
