package dev.defocus.codec.jpeg;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * JPEG through libjpeg-turbo's TurboJPEG 2 interface, which version 3 keeps. A handle is not
 * thread-safe, so each call makes and destroys its own.
 */
final class TurboJpeg implements JpegLibrary {
  private static final int RGB = 0;
  private static final int GREY = 6;
  private static final int CMYK = 11;
  private static final int SAMPLING_444 = 0;
  private static final int SAMPLING_420 = 2;
  private static final int SAMPLING_GREY = 3;
  private static final int ACCURATE_DCT = 4096;

  /** How many stripes are encoded before they are written, which bounds the heap that they take. */
  private static final int STRIPES_AT_ONCE = 16;

  private final NativeLibrary.Call initDecompress;
  private final NativeLibrary.Call decompress;
  private final NativeLibrary.Call initCompress;
  private final NativeLibrary.Call compress;
  private final NativeLibrary.Call errorText;
  private final NativeLibrary.Call free;
  private final NativeLibrary.Call destroy;

  private TurboJpeg(NativeLibrary library) {
    initDecompress = library.function("tjInitDecompress", ADDRESS);
    decompress =
        library.function(
            "tjDecompress2",
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            JAVA_LONG,
            ADDRESS,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT);
    initCompress = library.function("tjInitCompress", ADDRESS);
    compress =
        library.function(
            "tjCompress2",
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT);
    errorText = library.function("tjGetErrorStr2", ADDRESS, ADDRESS);
    free = library.procedure("tjFree", ADDRESS);
    destroy = library.function("tjDestroy", JAVA_INT, ADDRESS);
  }

  static Optional<JpegLibrary> load() {
    return NativeLibrary.bind(TurboJpeg::new, "libturbojpeg.so.0", "libturbojpeg.0.dylib");
  }

  @Override
  public String name() {
    return "libjpeg-turbo";
  }

  @Override
  public int mostReduction() {
    return 8;
  }

  @Override
  public Optional<String> decode(Bytes stream, JpegFrame frame, Image into, Workers workers) {
    MemorySegment handle = open(initDecompress);
    try {
      // The library takes the largest scale that fits the width and height that it is given.
      int status =
          decompress.asInt(
              handle,
              stream.segment(),
              stream.size(),
              into.samples(),
              into.width(),
              (int) into.layout().rowBytes(),
              into.height(),
              pixelFormat(into),
              ACCURATE_DCT);
      // A warning also gives -1.
      return status == 0
          ? Optional.empty()
          : Optional.of(NativeLibrary.string(errorText.asSegment(handle)));
    } finally {
      destroy.run(handle);
    }
  }

  @Override
  public Footprint encodingMemory(Layout layout, int quality) {
    JpegStripes stripes = stripes(layout, quality);
    int rows = Math.min(layout.height(), STRIPES_AT_ONCE * stripes.rows());
    return Footprint.heap(JpegLibrary.mostBytes(layout.sized(layout.width(), rows), quality));
  }

  private static int sampling(Layout layout, int quality) {
    return layout.channels().isGrey()
        ? SAMPLING_GREY
        : OutputSettings.keepsFullChroma(quality) ? SAMPLING_444 : SAMPLING_420;
  }

  private static JpegStripes stripes(Layout layout, int quality) {
    return new JpegStripes(
        layout.width(), layout.height(), sampling(layout, quality) == SAMPLING_420 ? 16 : 8);
  }

  @Override
  public void encode(Image image, int quality, Sink out, Workers workers) throws IOException {
    JpegStripes stripes = stripes(image.layout(), quality);
    for (int done = 0; done < stripes.count(); done += STRIPES_AT_ONCE) {
      int first = done;
      byte[][] files = new byte[Math.min(STRIPES_AT_ONCE, stripes.count() - first)][];
      workers.forEach(
          files.length,
          i -> {
            int top = (first + i) * stripes.rows();
            files[i] =
                encodeRows(image, top, Math.min(stripes.rows(), image.height() - top), quality);
          });
      long bytes = Stream.of(files).mapToLong(file -> file.length).sum();
      try (var _ = MemoryLedger.charge(Footprint.heap(bytes))) {
        for (int i = 0; i < files.length; i++) {
          stripes.write(first + i, files[i], out);
        }
      }
    }
  }

  private byte[] encodeRows(Image image, int top, int rows, int quality) {
    try (Arena arena = Arena.ofConfined()) {
      // Given a null pointer, the library allocates a buffer that we must free, even on failure.
      MemorySegment buffer = arena.allocate(ADDRESS);
      MemorySegment size = arena.allocate(JAVA_LONG);
      MemorySegment handle = open(initCompress);
      try {
        if (compress.asInt(
                handle,
                image.rows(top, rows).samples(),
                image.width(),
                (int) image.layout().rowBytes(),
                rows,
                pixelFormat(image),
                buffer,
                size,
                sampling(image.layout(), quality),
                quality,
                ACCURATE_DCT)
            != 0) {
          throw new IllegalStateException(
              "libjpeg-turbo: " + NativeLibrary.string(errorText.asSegment(handle)));
        }
        return buffer.get(ADDRESS, 0).reinterpret(size.get(JAVA_LONG, 0)).toArray(JAVA_BYTE);
      } finally {
        free.run(buffer.get(ADDRESS, 0));
        destroy.run(handle);
      }
    }
  }

  private static MemorySegment open(NativeLibrary.Call init) {
    MemorySegment handle = init.asSegment();
    if (handle.address() == 0) {
      throw new OutOfMemoryError("libjpeg-turbo cannot allocate a handle");
    }
    return handle;
  }

  private static int pixelFormat(Image image) {
    return switch (image.channels().count()) {
      case 1 -> GREY;
      case 3 -> RGB;
      default -> CMYK;
    };
  }
}
