package dev.defocus.web;

import java.util.List;
import java.util.stream.Stream;

/** The routes that take parameters, and the names that each knows. */
enum Route {
  KERNEL("/v1/kernel"),
  PREVIEW("/v1/kernel/preview"),
  BLUR("/v1/blur");

  private final String path;

  Route(String path) {
    this.path = path;
  }

  String path() {
    return path;
  }

  List<String> parameters() {
    return switch (this) {
      case KERNEL ->
          List.of(
              "radius",
              "aspect",
              "kernel",
              "components",
              "transition",
              "ringWeight",
              "method",
              "profile",
              "coefficients",
              "scale",
              "support");
      case PREVIEW -> withKernel("view", "size", "component");
      case BLUR ->
          withKernel(
              "relativeRadius",
              "gamma",
              "edge",
              "format",
              "quality",
              "bitDepth",
              "background",
              "highlights",
              "highlightThreshold",
              "focus",
              "focusPoint",
              "focusRange",
              "invert");
    };
  }

  private static List<String> withKernel(String... more) {
    return Stream.concat(KERNEL.parameters().stream(), Stream.of(more)).toList();
  }
}
