package dev.defocus.estimate;

import dev.defocus.image.Image;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * The latest estimates, so that a caller who tries other settings on one picture waits for the
 * model only once. It drops the least recently used. Caffeine would rather drop a newcomer than an
 * entry that was often used, and here the newcomer is the one that will be asked for.
 */
final class EstimateCache<T> {
  /** The heap that an entry takes besides its result. */
  private static final long ENTRY_BYTES = 1024;

  private final long mostBytes;
  private final ToLongFunction<T> size;
  private final LinkedHashMap<Object, T> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  /** {@code size} gives a result's bytes of heap. */
  EstimateCache(long mostBytes, ToLongFunction<T> size) {
    this.mostBytes = mostBytes;
    this.size = size;
  }

  /**
   * An estimate that costs nothing if its result is kept, and else keeps the result that it makes.
   */
  Estimate<T> around(Object key, Supplier<Estimate<T>> planning) {
    return get(key)
        .<Estimate<T>>map(result -> new Kept<>(result, size.applyAsLong(result)))
        .orElseGet(() -> new Keeping(key, planning.get()));
  }

  private synchronized Optional<T> get(Object key) {
    return Optional.ofNullable(entries.get(key));
  }

  private synchronized T put(Object key, T result) {
    if (entries.putIfAbsent(key, result) == null) {
      bytes += ENTRY_BYTES + size.applyAsLong(result);
    }
    while (bytes > mostBytes) {
      bytes -= ENTRY_BYTES + size.applyAsLong(entries.pollFirstEntry().getValue());
    }
    return result;
  }

  private record Kept<T>(T result, long resultBytes) implements Estimate<T> {
    @Override
    public double work() {
      return 0;
    }

    @Override
    public Footprint memory(int threads) {
      return Footprint.NONE;
    }

    @Override
    public Optional<T> known() {
      return Optional.of(result);
    }

    @Override
    public T run(Image picture, Workers workers) {
      return result;
    }
  }

  private final class Keeping implements Estimate<T> {
    private final Object key;
    private final Estimate<T> estimate;

    Keeping(Object key, Estimate<T> estimate) {
      this.key = key;
      this.estimate = estimate;
    }

    @Override
    public double work() {
      return estimate.work();
    }

    @Override
    public Footprint memory(int threads) {
      return estimate.memory(threads);
    }

    @Override
    public long resultBytes() {
      return estimate.resultBytes();
    }

    /** Another job may have made the result since this one was planned. */
    @Override
    public T run(Image picture, Workers workers) {
      return get(key).orElseGet(() -> put(key, estimate.run(picture, workers)));
    }
  }
}
