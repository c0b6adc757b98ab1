package dev.defocus.bench;

import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.Shape;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The first design that a fresh JVM is asked for. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
public class DesignBenchmark {
  @Param({"8", "10"})
  public int components;

  private final Kernels kernels = new Kernels();

  @Benchmark
  public Kernel design() {
    return kernels.resolve(new Design(Shape.disc(0.1), components, 30, Design.Method.EQUIRIPPLE));
  }
}
