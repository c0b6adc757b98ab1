package dev.defocus.codec.ffi;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.util.Objects.requireNonNull;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A system library, bound through the foreign function API. It stays loaded for good. */
public final class NativeLibrary {
  /** Homebrew's folders, which the loader does not search by itself. */
  private static final List<String> PREFIXES = List.of("", "/opt/homebrew/lib/", "/usr/local/lib/");

  private final SymbolLookup symbols;

  private NativeLibrary(SymbolLookup symbols) {
    this.symbols = symbols;
  }

  /**
   * Binds the first of the files that loads, if it has every function that the binding asks for.
   */
  public static <T> Optional<T> bind(Function<NativeLibrary, T> binding, String... fileNames) {
    // The bindings take C's long and size_t to be 64 bits.
    if (Linker.nativeLinker().canonicalLayouts().getOrDefault("long", JAVA_INT).byteSize()
        != Long.BYTES) {
      return Optional.empty();
    }
    return Stream.of(fileNames)
        .flatMap(name -> PREFIXES.stream().map(prefix -> prefix + name))
        .flatMap(path -> tryToBind(binding, path).stream())
        .findFirst();
  }

  private static <T> Optional<T> tryToBind(Function<NativeLibrary, T> binding, String path) {
    try {
      return Optional.of(
          binding.apply(new NativeLibrary(SymbolLookup.libraryLookup(path, Arena.global()))));
    } catch (IllegalArgumentException | NoSuchElementException absentOrTooOld) {
      return Optional.empty();
    }
  }

  public boolean has(String name) {
    return symbols.find(name).isPresent();
  }

  public Call function(String name, MemoryLayout result, MemoryLayout... parameters) {
    return bound(name, FunctionDescriptor.of(result, parameters));
  }

  public Call procedure(String name, MemoryLayout... parameters) {
    return bound(name, FunctionDescriptor.ofVoid(parameters));
  }

  private Call bound(String name, FunctionDescriptor signature) {
    MemorySegment address = symbols.findOrThrow(name);
    return new Call(() -> Linker.nativeLinker().downcallHandle(address, signature));
  }

  /** Calls a function pointer, which is its first argument. */
  public static Call pointer(FunctionDescriptor signature) {
    return new Call(() -> Linker.nativeLinker().downcallHandle(signature));
  }

  /** The text at a C string's address. */
  public static String string(MemorySegment address) {
    return address.address() == 0 ? "" : address.reinterpret(Integer.MAX_VALUE).getString(0);
  }

  /** A native function. Ours each run for long, so boxing their arguments costs nothing. */
  public static final class Call {
    private final Supplier<MethodHandle> linking;

    /** It is made at the first call, since linking every function would slow the start. */
    private volatile @Nullable MethodHandle handle;

    private Call(Supplier<MethodHandle> linking) {
      this.linking = linking;
    }

    /** The same function, with one of its arguments fixed. */
    public Call with(int position, Object argument) {
      return new Call(() -> MethodHandles.insertArguments(linking.get(), position, argument));
    }

    public int asInt(Object... arguments) {
      return (int) requireNonNull(invoke(arguments));
    }

    public long asLong(Object... arguments) {
      return (long) requireNonNull(invoke(arguments));
    }

    public MemorySegment asSegment(Object... arguments) {
      return (MemorySegment) requireNonNull(invoke(arguments));
    }

    public void run(Object... arguments) {
      invoke(arguments);
    }

    private @Nullable Object invoke(Object... arguments) {
      try {
        MethodHandle linked = handle;
        if (linked == null) {
          linked = linking.get();
          handle = linked;
        }
        return linked.invokeWithArguments(arguments);
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
