package dev.defocus.estimate;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.MapImage;
import java.lang.foreign.MemorySegment;
import java.util.function.LongToDoubleFunction;

/**
 * A model's depth map or mask as 16-bit samples, which covers the picture whatever its proportions.
 */
public final class EstimatedMap {
  private final Layout layout;
  private final short[] samples;
  private final MapScale scale;

  EstimatedMap(int width, int height, LongToDoubleFunction value, MapScale scale) {
    this.layout = new Layout(width, height, Channels.GREY, SampleType.SHORT);
    this.samples = new short[width * height];
    this.scale = scale;
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (short) Math.clamp(Math.round(65535 * value.applyAsDouble(i)), 0, 65535);
    }
  }

  long bytes() {
    return layout.bytes();
  }

  /** A copy for one job, which may change it. */
  public MapImage copyInto(PixelStore store) {
    Image image = Image.blank(layout, store);
    image.samples().copyFrom(MemorySegment.ofArray(samples));
    return new MapImage(image, scale);
  }
}
