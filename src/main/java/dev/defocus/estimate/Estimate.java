package dev.defocus.estimate;

import dev.defocus.image.Image;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Optional;

/** The plan for what a model finds in one picture, whose cost is known before that is decoded. */
public interface Estimate<T> {

  /** The time that it will take, counted in multiply-adds. */
  double work();

  /** The most memory that {@link #run} holds at once, besides the picture and the result. */
  Footprint memory(int threads);

  /** The most heap that the result takes. */
  long resultBytes();

  /** The result, if it was kept from an earlier request. No picture need then be decoded. */
  default Optional<T> known() {
    return Optional.empty();
  }

  T run(Image picture, Workers workers);
}
