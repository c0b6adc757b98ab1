package dev.defocus.codec.isolation;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.process.ProcessPool;
import dev.defocus.testing.Await;
import dev.defocus.testing.Needs;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, which really crash and hang. */
class CodecClientTest {

  private static final long WORKER_BYTES = 80 << 20;
  private static final Format FORMAT = new Format("faulty", "Faulty");

  private ProcessPool pool = pool(FaultyCodec.class, 100, Duration.ofHours(1));

  private static ProcessPool pool(Class<?> main, int requests, Duration idle) {
    return new ProcessPool(main, new ProcessPool.Retirement(WORKER_BYTES, requests, idle));
  }

  private void use(ProcessPool other) {
    pool.close();
    pool = other;
  }

  @BeforeEach
  void needsGlibc() {
    Needs.that(NativeLibrary.bind(library -> library, "libc.so.6").isPresent(), "Linux with glibc");
  }

  @AfterEach
  void close() {
    pool.close();
  }

  /** The id of the process that decoded it. */
  private long decode(String file, Runnable checkpoint) {
    var isolated = new IsolatedFile(new FaultyCodec(FORMAT), new Bytes(file.getBytes(UTF_8)), pool);
    Decoder decoder = Checkpoint.call(checkpoint, () -> isolated.open(new Warnings()));
    try (var store = new PixelStore()) {
      Image image = Image.blank(decoder.header().layout(), store);
      decoder.decode(image, store, Workers.serial(checkpoint));
      return image.samples().get(JAVA_LONG_UNALIGNED, 0);
    }
  }

  private long decode(String file) {
    return decode(file, () -> {});
  }

  private static boolean isAlive(long pid) {
    return ProcessHandle.of(pid).filter(ProcessHandle::isAlive).isPresent();
  }

  /** Lets so many checks pass. */
  private static Runnable stopAfter(int checks) {
    var left = new AtomicInteger(checks);
    return () -> {
      if (left.decrementAndGet() < 0) {
        throw new CancellationException();
      }
    };
  }

  private void assertReplaced(long before) {
    assertThat(isAlive(before)).isFalse();
    assertThat(pool.lost()).isEqualTo(1);
    assertThat(decode("sound")).isNotEqualTo(before).isPositive();
    assertThat(pool.alive()).isEqualTo(1);
  }

  @Test
  void oneWorkerServesOnThroughRefusalsAndWhateverItsLibraryPrints() {
    long worker = decode("sound");
    assertThat(worker).isNotEqualTo(ProcessHandle.current().pid());
    assertThatThrownBy(() -> decode("damaged"))
        .isInstanceOf(ImageException.class)
        .hasMessageContaining("Faulty file is damaged or cut off: it says so");
    assertThat(decode("chatter")).isEqualTo(worker);
  }

  @ParameterizedTest
  @CsvSource({"segfault, crashed", "header:segfault, crashed", "gorge, far more memory"})
  @Tag("slow")
  void aFileThatBringsItsWorkerDownIsDamaged(String file, String words) {
    long before = decode("sound");
    assertThatThrownBy(() -> decode(file))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            ImageException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.DAMAGED_IMAGE));
    assertReplaced(before);
  }

  @ParameterizedTest
  @CsvSource({
    "bug, IndexOutOfBounds",
    "header:bug, IndexOutOfBounds",
    "unlinked, ours",
    "heap, Java heap"
  })
  @Tag("slow")
  void aFaultOfOurOwnIsNoFaultOfTheFile(String file, String words) {
    assertThatThrownBy(() -> decode(file))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining(words);
    assertThat(decode("sound")).isPositive();
  }

  @Test
  @Tag("slow")
  void aWorkerThatIsKilledIsNoFaultOfTheFile() {
    long before = decode("sound");
    assertThatThrownBy(() -> decode("killed"))
        .hasFieldOrPropertyWithValue("code", ErrorCode.WORKER_UNAVAILABLE);
    assertReplaced(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hang", "header:hang"})
  @Tag("slow")
  void aWorkerThatHangsEndsWithItsJob(String file) {
    long before = decode("sound");
    assertThatThrownBy(() -> decode(file, stopAfter(8))).isInstanceOf(CancellationException.class);
    assertReplaced(before);
  }

  @Test
  void aWorkerThatIsNearlyDoneOutlivesItsJob() {
    long worker = decode("sound");
    assertThatThrownBy(() -> decode("header:dawdle", stopAfter(1)))
        .isInstanceOf(CancellationException.class);
    assertThat(decode("sound")).isEqualTo(worker);
  }

  @Test
  @Tag("slow")
  void oneThatDiedWhileIdleCostsNoRequest() {
    long before = decode("sound");
    ProcessHandle worker = ProcessHandle.of(before).orElseThrow();
    worker.destroyForcibly();
    worker.onExit().join();
    Await.until(
        () -> {
          pool.keepWithin(Long.MAX_VALUE);
          return pool.alive() == 0;
        });
    assertThat(decode("sound")).isNotEqualTo(before);
    assertThat(pool.lost()).isZero();
  }

  @Test
  @Tag("slow")
  void workersRetireWhenWornBloatedOrInTheWay() {
    // A file is two requests.
    use(pool(FaultyCodec.class, 4, Duration.ofHours(1)));
    long worn = decode("sound");
    assertThat(decode("sound")).isEqualTo(worn);
    long bloated = decode("leak");
    long inTheWay = decode("sound");
    assertThat(List.of(worn, bloated, inTheWay)).doesNotHaveDuplicates();
    pool.keepWithin(WORKER_BYTES);
    assertThat(isAlive(inTheWay)).isTrue();
    pool.keepWithin(WORKER_BYTES - 1);
    assertThat(List.of(worn, bloated, inTheWay)).noneMatch(CodecClientTest::isAlive);
    assertThat(pool.lost()).isZero();
  }

  @Test
  void anIdleWorkerRetires() {
    use(pool(FaultyCodec.class, 100, Duration.ofMillis(300)));
    long worker = decode("sound");
    Await.until(() -> !isAlive(worker));
    assertThat(pool.alive()).isZero();
  }

  @Test
  void oneThatCannotStartSaysSo() {
    use(pool(CodecClientTest.class, 100, Duration.ofHours(1)));
    assertThatThrownBy(() -> decode("sound"))
        .hasFieldOrPropertyWithValue("code", ErrorCode.WORKER_UNAVAILABLE)
        .hasMessageContaining("could not be started");
    assertThat(pool.alive()).isZero();
  }
}
