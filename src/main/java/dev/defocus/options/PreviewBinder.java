package dev.defocus.options;

import dev.defocus.preview.Preview;
import dev.defocus.preview.View;
import java.util.List;

/** Reads how a kernel is to be drawn. */
public final class PreviewBinder {
  static final List<String> NAMES = List.of("view", "size", "component");

  private PreviewBinder() {}

  public static Preview bind(Parameters given) {
    // A preview is the same at every radius, but takes one so that callers can reuse a query.
    KernelBinder.radius(given);
    View view = given.get("view", Values.word(View.class)).orElse(View.KERNEL);
    if (given.has("blades")) {
      given.rejectUnused("with blades, since a polygon has no components", "component");
      if (view.needsComponents()) {
        given.reject(
            "view",
            "view="
                + Values.wordFor(view)
                + " is for round kernels. With blades, send view=kernel or view=bokeh.");
      }
    }
    return new Preview(
        view,
        given.get("size", Values.integer(32, 2048)).orElse(512),
        KernelBinder.aspect(given),
        given
            .get("component", Values.integer(0, KernelBinder.MAX_OWN_COMPONENTS - 1))
            .orElse(null));
  }
}
