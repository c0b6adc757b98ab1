package dev.defocus.codec.ffi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Java code that a native library calls during one job. An exception that reached the library would
 * end the process, so it is held until {@link #rethrow}.
 */
public final class Callbacks implements AutoCloseable {
  /** Takes and gives boxed values. What it gives for a procedure is dropped. */
  @FunctionalInterface
  public interface Body {
    Object call(Object[] arguments) throws IOException;
  }

  private static final MethodHandle GUARDED = guarded();

  private final Arena arena = Arena.ofShared();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** A function pointer, valid until this closes. If the body throws, it gives {@code failed}. */
  public MemorySegment of(FunctionDescriptor signature, Object failed, Body body) {
    MethodHandle target =
        MethodHandles.insertArguments(GUARDED, 0, this, failed, body)
            .asCollector(Object[].class, signature.argumentLayouts().size())
            .asType(signature.toMethodType());
    return Linker.nativeLinker().upcallStub(target, signature, arena);
  }

  /** Throws the first failure of any body. */
  public void rethrow() {
    switch (failure.get()) {
      case null -> {}
      case RuntimeException unchecked -> throw unchecked;
      case Error error -> throw error;
      case IOException io -> throw new UncheckedIOException(io);
      case Throwable other -> throw new IllegalStateException(other);
    }
  }

  @SuppressWarnings("UnusedMethod") // Called through its handle.
  private Object guarded(Object failed, Body body, Object[] arguments) {
    try {
      return body.call(arguments);
    } catch (Throwable e) {
      failure.compareAndSet(null, e);
      return failed;
    }
  }

  private static MethodHandle guarded() {
    try {
      return MethodHandles.lookup()
          .findVirtual(
              Callbacks.class,
              "guarded",
              MethodType.methodType(Object.class, Object.class, Body.class, Object[].class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    arena.close();
  }
}
