package dev.defocus.kernel.designer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.PublishedDiscs;
import dev.defocus.kernel.StockDesigns;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.kernel.model.Ripple;
import dev.defocus.kernel.model.SampledKernel;
import dev.defocus.kernel.model.SeparableTerms;
import dev.defocus.kernel.model.Shape;
import dev.defocus.testing.Await;
import dev.defocus.testing.Reference;
import dev.defocus.work.WorkerPool;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignerTest {
  private static Design disc(double transition, int components, double ringWeight) {
    return new Design(Shape.disc(transition), components, ringWeight, Design.Method.EQUIRIPPLE);
  }

  /** The largest distance from a level, found without the product's own measuring. */
  private static double worst(
      RadialFunction function, double from, double to, DoubleUnaryOperator target) {
    return IntStream.rangeClosed(0, 6000)
        .mapToDouble(i -> from + (to - from) * i / 6000)
        .map(x -> Math.abs(Reference.profile(function.components(), x) - target.applyAsDouble(x)))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 1, 0.2326",
    "0.2, 3, 0.0274",
    "0.2, 6, 0.0014",
    "0.2, 10, 0.000032",
    "0.1, 8, 0.0045",
    "0.5, 4, 0.00038",
    "1, 2, 0.0025"
  })
  @Tag("slow")
  void discsReachTheirRippleAndReportIt(double transition, int components, double limit) {
    RadialFunction function = Designer.design(disc(transition, components, 1));
    double inside = worst(function, 0, 1, _ -> 1);
    double outside = worst(function, 1 + transition, 8, _ -> 0);
    assertThat(Math.max(inside, outside)).isLessThan(limit);
    assertThat(inside / outside).as("equal ripple").isCloseTo(1, within(0.02));
    assertThat(Ripple.measure(function, Shape.disc(transition)).stop() / outside)
        .isCloseTo(1, within(0.01));
  }

  @Test
  void theDefaultDiscIsFlatAndRingFree() {
    RadialFunction function = new Kernels().resolve(Design.disc()).function();
    assertThat(worst(function, 0, 1, _ -> 1)).isLessThan(0.006);
    assertThat(worst(function, 1.2, 8, _ -> 0)).isLessThan(0.0002);
  }

  @Test
  void stockDesignsHoldTheirRippleAndEachComponentHelps() {
    List<StockDesigns.Entry> stock = StockDesigns.load();
    assertThat(stock).hasSize(50);
    double previous = 1;
    for (StockDesigns.Entry entry : stock) {
      Ripple measured = Ripple.measure(entry.function(), entry.design().target());
      assertThat(measured.pass() / entry.ripple().pass()).isCloseTo(1, within(1e-3));
      assertThat(measured.stop() / entry.ripple().stop()).isCloseTo(1, within(1e-3));
      assertThat(measured.pass())
          .as("%s", entry)
          .isLessThan(entry.design().components() == 1 ? 1 : previous);
      previous = measured.pass();
    }
  }

  @Test
  void theStockIsWhatTheDesignerGives() {
    assertThat(new Kernels().resolve(Design.disc()).function())
        .isEqualTo(Designer.design(Design.disc()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void noPublishedDiscIsBetter(int components) {
    Ripple theirs = PublishedDiscs.withComponents(components).ripple().orElseThrow();
    Ripple ours = new Kernels().resolve(disc(0.2, components, 1)).ripple().orElseThrow();
    assertThat(Math.max(ours.pass(), ours.stop()))
        .isLessThan(Math.max(theirs.pass(), theirs.stop()));
  }

  @Test
  void fourierSharesAnEnvelopeAndUsesHarmonics() {
    RadialFunction function =
        Designer.design(new Design(Shape.disc(0.5), 5, 1, Design.Method.FOURIER));
    Component first = function.components().getFirst();
    for (int k = 0; k < 5; k++) {
      assertThat(function.components().get(k).envelope()).isEqualTo(first.envelope());
      assertThat(function.components().get(k).frequency())
          .isCloseTo((2 * k + 1) * first.frequency(), within(1e-9));
    }
    assertThat(worst(function, 0, 1, _ -> 1)).isLessThan(0.001);
  }

  @Test
  void aProfileKeepsItsUnitsAndMayBeNegative() {
    RadialFunction function =
        Designer.design(
            new Design(
                Shape.profile(List.of(200.0, -20.0, 0.0), 0.2), 8, 1, Design.Method.EQUIRIPPLE));
    assertThat(worst(function, 0, 2, x -> x < 0.5 ? 200 - 440 * x : Math.min(0, 40 * x - 40)))
        .isLessThan(2);
  }

  @Test
  @Tag("slow")
  void hopelessDesignsAreFiniteAndSaySo() {
    var random = new SplittableRandom(5);
    for (int trial = 0; trial < 12; trial++) {
      Shape noise =
          Shape.profile(
              random.doubles(random.nextInt(40, 257), -0.3, 1).boxed().toList(),
              random.nextDouble(0.05, 1));
      var design =
          new Design(
              noise,
              random.nextInt(1, 6),
              random.nextDouble(1, 1000),
              trial % 3 == 0 ? Design.Method.FOURIER : Design.Method.EQUIRIPPLE);
      assertThat(design.kernel(Designer.design(design)).ripple().orElseThrow().pass())
          .isBetween(0.2, 1.1);
    }
  }

  @Test
  @Tag("slow")
  void builtInKernelsWorkAtEveryRadius() {
    var kernels = new Kernels();
    List<KernelSpec> specs =
        new ArrayList<>(
            List.of(new KernelSpec.Gaussian(), new KernelSpec.Published(1), Design.disc()));
    for (double transition : new double[] {0.05, 1}) {
      for (Shape shape :
          List.of(
              Shape.disc(transition),
              Shape.ring(transition),
              Shape.bubble(transition),
              Shape.soft(transition))) {
        for (Design.Method method : Design.Method.values()) {
          specs.addAll(
              List.of(
                  new Design(shape, 1, 1, method),
                  new Design(shape, 1, 1000, method),
                  new Design(shape, 2, 1, method)));
        }
      }
    }
    for (KernelSpec spec : specs) {
      for (double radius = 0.05; radius < 9; radius *= 1.15) {
        for (double aspect : new double[] {0.25, 1, 4}) {
          SeparableTerms terms = SampledKernel.of(kernels.resolve(spec), radius, aspect).terms();
          assertThat(terms.sum()).isCloseTo(1, within(1e-9));
          assertThat(terms.absoluteSum())
              .as("%s at %s", kernels.resolve(spec).components(), radius)
              .isLessThan(12);
        }
      }
    }
  }

  @Test
  void concurrentCallersShareOneDesignAndStockNeedsNone() {
    var runs = new AtomicInteger();
    var kernels =
        new Kernels(
            design -> {
              runs.incrementAndGet();
              return Designer.design(design);
            });
    try (var callers = new WorkerPool(8)) {
      callers
          .workers(() -> {})
          .forEach(16, i -> kernels.resolve(i % 2 == 0 ? disc(0.3, 4, 7) : Design.disc()));
    }
    assertThat(runs).hasValue(1);
  }

  @Test
  void aDesignWhoseJobIsStoppedIsMadeByWhoeverWaitsForIt() throws InterruptedException {
    Design design = disc(0.3, 2, 7);
    var waiting = new AtomicReference<Thread>();
    var made = new AtomicReference<Kernel>();
    var kernels = new AtomicReference<Kernels>();
    kernels.set(
        Kernels.stoppedBy(
            () -> {
              if (waiting.get() == null) {
                waiting.set(new Thread(() -> made.set(kernels.get().resolve(design))));
                waiting.get().start();
                Await.until(() -> waiting.get().getState() == Thread.State.TIMED_WAITING);
                throw new IllegalStateException("stopped");
              }
            }));
    assertThatThrownBy(() -> kernels.get().resolve(design)).hasMessage("stopped");
    waiting.get().join();
    assertThat(made.get()).isEqualTo(new Kernels().resolve(design));
  }
}
