package dev.defocus.kernel;

/** Turns specifications into kernels. */
public final class Kernels {
  public Kernel resolve(KernelSpec spec) {
    return switch (spec) {
      case KernelSpec.Published published -> PublishedDiscs.withComponents(published.components());
      case KernelSpec.Own own -> own.kernel();
    };
  }
}
