package dev.defocus.codec.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Tool;
import dev.defocus.work.Footprint;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several threads must give exactly what the library gives for the whole file. */
class StripedScanTest {
  private static final int WIDTH = 331;
  private static final int HEIGHT = 1237;

  /** Noise of every strength over slopes of colour, which calls for codes of every length. */
  private static final Image PICTURE = picture();

  @TempDir private Path folder;

  private static Image picture() {
    var random = new SplittableRandom(1);
    return Pictures.paint(
        WIDTH,
        HEIGHT,
        Channels.RGB,
        (x, y, c) ->
            (y * (c + 1) % 200) / 200.0
                + random.nextDouble(-1, 1) * Math.pow((double) x / WIDTH, 4));
  }

  /** A library that notes the height of everything that it decodes. */
  private record Watched(JpegLibrary library, List<Integer> heights) implements JpegLibrary {
    Watched(boolean turbo) {
      this(JpegLibrary.best(turbo), new CopyOnWriteArrayList<>());
    }

    @Override
    public String name() {
      return library.name();
    }

    @Override
    public int mostReduction() {
      return library.mostReduction();
    }

    @Override
    public Optional<String> decode(Bytes stream, JpegFrame frame, Image into, Workers workers) {
      heights.add(into.height());
      return library.decode(stream, frame, into, workers);
    }

    @Override
    public Footprint encodingMemory(Layout layout, int quality) {
      return library.encodingMemory(layout, quality);
    }

    @Override
    public void encode(Image image, int quality, Sink out, Workers workers) throws IOException {
      library.encode(image, quality, out, workers);
    }
  }

  private static byte[] decode(byte[] file, JpegLibrary library, int reduction, int threads) {
    try (var arena = Arena.ofShared();
        var pool = new WorkerPool(threads);
        var store = new PixelStore()) {
      var bytes = new Bytes(arena.allocateFrom(ValueLayout.JAVA_BYTE, file));
      Decoder decoder = new JpegDecoder(bytes, library, new Warnings()).reducedBy(reduction);
      Image image = Image.blank(decoder.header().layout(), store);
      decoder.decode(image, store, pool.workers(() -> {}));
      return image.samples().toArray(ValueLayout.JAVA_BYTE);
    }
  }

  private static void assertSharedAndExact(byte[] file, boolean turbo, int reduction) {
    byte[] whole = decode(file, JpegLibrary.best(turbo), reduction, 1);
    for (int threads : new int[] {2, 3, 16}) {
      var watched = new Watched(turbo);
      assertThat(Arrays.mismatch(decode(file, watched, reduction, threads), whole)).isEqualTo(-1);
      assertThat(watched.heights()).isNotEmpty().allMatch(rows -> rows < 0.72 * HEIGHT / reduction);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-quality 90",
        "-quality 100 -sample 1x1",
        "-quality 100 -optimize",
        "-quality 30 -optimize -sample 1x2",
        "-sample 2x1",
        "-sample 4x2",
        "-sample 2x2,2x1,1x2",
        "-grayscale -sample 2x2 -optimize",
        "-rgb",
        "-restart 1",
        "-restart 2 -sample 2x1",
        "-restart 7B",
        "-restart 14B -optimize"
      })
  void everyCodingAtEverySize(String options) throws Exception {
    var _ = Coding.codecs(true);
    byte[] file =
        Tool.of("cjpeg", folder)
            .given("in.bmp", Pictures.file(PICTURE, "bmp"))
            .make(options + " in.bmp > out.jpg");
    for (int reduction : new int[] {1, 2, 4, 8}) {
      assertSharedAndExact(file, true, reduction);
    }
  }

  @Test
  void theJdksLibrarySharesTheWorkToo() {
    assertSharedAndExact(Pictures.file(PICTURE, "jpeg"), false, 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void damageHasTheSameOutcomeOnAnyNumberOfThreads(boolean withRestarts) throws Exception {
    byte[] file =
        withRestarts
            ? Tool.of("cjpeg", folder)
                .given("in.bmp", Pictures.file(PICTURE, "bmp"))
                .make("-restart 1 in.bmp > out.jpg")
            : Pictures.file(PICTURE, "jpeg");
    var random = new SplittableRandom(2);
    int refused = 0;
    for (int trial = 0; trial < 60; trial++) {
      int at = random.nextInt(1000, file.length - 2);
      byte[] junk = new byte[random.nextInt(1, 40)];
      random.nextBytes(junk);
      byte[] damaged =
          switch (trial % 4) {
            case 0 -> Arrays.copyOf(file, at);
            case 1 -> Coding.insert(file, at, junk);
            case 2 -> Coding.insert(file, file.length - 2, new byte[junk.length]);
            default ->
                Coding.join(
                    Arrays.copyOf(file, at),
                    Arrays.copyOfRange(file, Math.min(at + 3000, file.length - 2), file.length));
          };
      String alone = outcome(damaged, 1);
      assertThat(outcome(damaged, 3)).as("trial " + trial).isEqualTo(alone);
      refused += alone.contains("damaged") ? 1 : 0;
    }
    assertThat(refused).isBetween(25, 45);
  }

  private static String outcome(byte[] file, int threads) {
    try {
      return "pixels " + Arrays.hashCode(decode(file, JpegLibrary.best(true), 1, threads));
    } catch (ImageException refusal) {
      return refusal.getMessage();
    }
  }
}
