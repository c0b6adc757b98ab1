package dev.defocus.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.heif.HeifCodec;
import dev.defocus.codec.jpeg.JpegCodec;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.reading.MapRules;
import dev.defocus.lens.reading.NormalisedMap;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Portraits;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cut and altered portraits and arrays, for the parsers that are ours. */
@Tag("slow")
class MapDamageTest {
  private static final int TRIALS = Integer.getInteger("defocus.damage.trials", 30) * 20;
  private static final long MOST_PIXELS = 300_000;

  /** Far above what any of these small files takes, and far below what a wild length would. */
  private static final long MOST_HEAP = 32 << 20;

  static Stream<byte[]> files() {
    double[] numbers = {1, 2, 3, 4, 5, 6};
    return Stream.of(
        Portraits.apple(6, "disparity"),
        Portraits.lensBlur("RangeLinear", 0),
        Portraits.dynamicDepth(true, true, 0),
        ArrayFiles.npy("<f4", false, "1, 2, 3", numbers),
        ArrayFiles.npy(">i8", true, "3, 2", numbers),
        ArrayFiles.netpbm("Pf\n3 2\n-1.0\n", "<f4", numbers),
        ArrayFiles.netpbm("P5\n# a\n3 2\n999\n", ">u2", numbers),
        ArrayFiles.netpbm("P2 3 2 9 1 2 3 4 5 6", "|u1"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("files")
  @Timeout(600)
  void giveAMapOrARefusal(byte[] whole) {
    check(whole);
  }

  @Test
  @Tag("libraries")
  @Timeout(600)
  void aHeicGivesAMapOrARefusal() {
    Needs.that(Coding.NATIVE.readable().contains(HeifCodec.HEIC), "libheif with HEVC");
    check(Coding.fixture("portrait-tone-mapped.heic"));
  }

  private static void check(byte[] whole) {
    var random = new SplittableRandom(11);
    var threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    read(whole);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] file = Damage.of(whole, trial, random);
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        read(file);
      } catch (RequestException expected) {
        refused++;
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_HEAP);
    }
    assertThat(refused).isBetween(TRIALS / 10, TRIALS - 1);
  }

  private static void read(byte[] file) {
    MapFile map = Coding.NATIVE.openMap(MemorySegment.ofArray(file));
    if (List.of(JpegCodec.FORMAT, HeifCodec.HEIC).contains(map.file().format())) {
      ImageFile photo = map.file();
      photo.embedded();
      map = photo.open(Embedded.DEPTH).map();
    }
    if (map.layout().pixels() <= MOST_PIXELS) {
      try (var store = PixelStore.forOneThread()) {
        var mode = new BlurMode.DepthMap(new Focus.AtDepth(0), 0, false);
        NormalisedMap read =
            MapRules.read(
                new MapImage(map.decode(store, Workers.SERIAL), map.scale()),
                mode,
                new Warnings(),
                Workers.SERIAL);
        assertThat(read.least()).isBetween(0f, read.most());
      }
    }
  }
}
