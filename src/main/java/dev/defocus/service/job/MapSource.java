package dev.defocus.service.job;

import dev.defocus.codec.format.Embedded;
import dev.defocus.estimate.model.ModelKind;
import java.lang.foreign.MemorySegment;

/** Where a depth map, a mask or the places of faces come from. */
public sealed interface MapSource {
  /** What to call the map at the start of a message. */
  String title();

  /** A file of its own. */
  record Upload(MemorySegment file, boolean isDepth) implements MapSource {
    @Override
    public String title() {
      return isDepth ? "The depth map" : "The mask";
    }
  }

  /** What a model finds in the image. */
  record Estimated(ModelKind kind) implements MapSource {
    @Override
    public String title() {
      return "The estimated " + kind.code();
    }
  }

  /** A map inside the image's file. */
  record InImage(Embedded kind) implements MapSource {
    @Override
    public String title() {
      return "The embedded " + kind.title();
    }
  }
}
