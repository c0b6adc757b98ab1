package dev.defocus.service.pipeline;

import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The blank image that a job renders into. It is allocated when it is first needed. */
public final class ResultBuffer {
  private final PicturePlan plan;
  private final PixelStore store;
  private @Nullable Image image;

  public ResultBuffer(PicturePlan plan, PixelStore store) {
    this.plan = plan;
    this.store = store;
  }

  public Image image() {
    if (image == null) {
      image = plan.blur().blankResult(store);
    }
    return image;
  }

  /** Runs the decoding, while another thread touches the result's pages if the plan allows that. */
  public <T> T prefaultDuring(Supplier<T> decoding, Workers workers) {
    if (!plan.prefaultsResult(workers.threads())) {
      return decoding.get();
    }
    Image blank = image();
    return workers.alongside(() -> touch(blank), decoding);
  }

  private static void touch(Image blank) {
    PixelStore.touch(blank.samples());
    if (blank.gainMap() != null) {
      touch(blank.gainMap().codes());
    }
  }
}
