package dev.defocus.bench;

import dev.defocus.engine.Engine;
import dev.defocus.image.Image;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.testing.Pictures;
import dev.defocus.work.WorkerPool;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The blur stage on 12 megapixels of 8-bit RGB, on all cores. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class EngineBenchmark {
  @Param("16")
  public double radius;

  private final Lens vector = new Lens(Engine.fastest());
  private final Lens plain = new Lens(Engine.plain());
  private final Kernel disc = new Kernels().resolve(Design.disc());
  private final WorkerPool pool = new WorkerPool(Runtime.getRuntime().availableProcessors());
  private Image source;
  private Image result;

  @Setup
  public void paint() {
    source = Pictures.night(4000, 3000);
    result = Pictures.blank(source.layout());
  }

  @TearDown
  public void stop() {
    pool.close();
  }

  @Benchmark
  public void vector() {
    blur(vector);
  }

  /** The fallback, parts of which the compiler vectorises by itself. */
  @Benchmark
  public void plain() {
    blur(plain);
  }

  /** The fallback with the compiler's own vectorising turned off. */
  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public void scalar() {
    blur(plain);
  }

  private void blur(Lens lens) {
    Blurs.render(
        lens,
        source,
        List.of(),
        disc,
        BlurOptions.ofRadius(radius),
        result,
        pool.workers(() -> {}));
  }
}
