package dev.defocus.kernel;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.defocus.kernel.designer.Designer;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.work.Checkpoint;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns specifications into kernels, designing each at most once while it is remembered. */
public final class Kernels {
  private static final int REMEMBERED = 256;

  private static final Map<Design, RadialFunction> STOCK =
      StockDesigns.load().stream()
          .collect(Collectors.toMap(StockDesigns.Entry::design, StockDesigns.Entry::function));

  // Holding futures lets callers of one design wait for it without locking out any other.
  private final Cache<Design, CompletableFuture<Kernel>> designs =
      Caffeine.newBuilder().maximumSize(REMEMBERED).executor(Runnable::run).build();

  private final Function<Design, RadialFunction> designer;

  public Kernels() {
    this(Designer::design);
  }

  public Kernels(Function<Design, RadialFunction> designer) {
    this.designer = designer;
  }

  /** Whose designs run the checkpoint now and then, and end if it throws. */
  public static Kernels stoppedBy(Runnable checkpoint) {
    return new Kernels(design -> Designer.design(design, checkpoint));
  }

  public Kernel resolve(KernelSpec spec) {
    return switch (spec) {
      case KernelSpec.Published published -> PublishedDiscs.withComponents(published.components());
      case KernelSpec.Gaussian _ -> KernelSpec.Gaussian.KERNEL;
      case KernelSpec.Own own -> own.kernel();
      case Design design -> designed(design);
    };
  }

  /** Whether {@link #resolve} would have to run the designer, or wait for it. */
  public boolean needsDesigning(KernelSpec spec) {
    if (!(spec instanceof Design design) || STOCK.containsKey(design)) {
      return false;
    }
    CompletableFuture<Kernel> known = designs.getIfPresent(design);
    return known == null || !known.isDone();
  }

  /** Waits for another job's design, for as long as this job may. It is null if that one failed. */
  private static @Nullable Kernel await(CompletableFuture<Kernel> design) {
    while (!design.isDone()) {
      Checkpoint.pass();
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
    return design.isCompletedExceptionally() ? null : design.join();
  }

  private Kernel designed(Design design) {
    var mine = new CompletableFuture<Kernel>();
    CompletableFuture<Kernel> theirs = designs.asMap().putIfAbsent(design, mine);
    if (theirs != null) {
      // Their job may be stopped for reasons of its own, and then the design is ours to make.
      Kernel made = await(theirs);
      return made != null ? made : designed(design);
    }
    try {
      RadialFunction function = STOCK.get(design);
      mine.complete(design.kernel(function != null ? function : designer.apply(design)));
      return mine.join();
    } catch (RuntimeException | Error e) {
      designs.invalidate(design);
      mine.completeExceptionally(e);
      throw e;
    }
  }
}
