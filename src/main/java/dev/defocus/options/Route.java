package dev.defocus.options;

import java.util.List;

/** The operations that take parameters, each with the names that its binders read. */
public enum Route {
  KERNEL("/v1/kernel"),
  PREVIEW("/v1/kernel/preview"),
  BLUR("/v1/blur"),
  INSPECT("/v1/inspect");

  private final String path;

  Route(String path) {
    this.path = path;
  }

  public String path() {
    return path;
  }

  public List<String> parameters() {
    List<List<String>> byBinder =
        switch (this) {
          case KERNEL -> List.of(KernelBinder.NAMES, ApertureBinder.NAMES);
          case PREVIEW -> List.of(KernelBinder.NAMES, ApertureBinder.NAMES, PreviewBinder.NAMES);
          case BLUR ->
              List.of(
                  KernelBinder.NAMES,
                  ApertureBinder.NAMES,
                  BlurBinder.NAMES,
                  FramingBinder.NAMES,
                  OutputBinder.NAMES,
                  BlurModeBinder.NAMES,
                  WarningBinder.NAMES);
          case INSPECT -> List.of(InspectBinder.NAMES);
        };
    return byBinder.stream().flatMap(List::stream).toList();
  }
}
