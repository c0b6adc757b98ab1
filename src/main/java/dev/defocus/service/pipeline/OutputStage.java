package dev.defocus.service.pipeline;

import dev.defocus.codec.AnimationFile;
import dev.defocus.codec.AnimationOutput;
import dev.defocus.codec.Codecs;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Storage;
import dev.defocus.codec.format.Windows;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.service.job.OutputOptions;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Converts a rendered picture to what its format holds, and encodes it.
 *
 * @param rendered the layout that the blur gives
 */
public record OutputStage(Codecs codecs, OutputPlan plan, BlurView view, Layout rendered) {
  /** Chooses the output for a picture. Throws if this server cannot write the format. */
  static OutputStage of(
      OutputOptions options, BlurView view, ImageFile picture, Codecs codecs, Warnings warnings) {
    OutputPlan plan = options.resolve(picture, codecs.writable());
    codecs.checkWritable(plan.format());
    SampleType asked = plan.settings().sampleType();
    if (asked != null && !plan.format().holds(asked)) {
      warnings.add(
          WarningCode.BIT_DEPTH_CHANGED,
          "bitDepth=%d was not used, since the Accept header allows only formats that cannot hold it."
              .formatted(asked.bits()));
    }
    if (picture.storage() == Storage.LOSSLESS
        && plan.isLossy()
        && !options.formats().lossChosen()) {
      warnings.add(
          WarningCode.LOSSLESS_MADE_LOSSY,
          "The file is lossless, and the result is not. Send lossless=true to keep it so.");
    }
    Layout fitted = options.framing().crop(picture.layout()).sized(picture.layout());
    Layout rendered =
        switch (view) {
          case IMAGE -> plan.blurredLayout(fitted);
          case RADIUS, DEPTH -> fitted.with(Channels.GREY).with(SampleType.SHORT);
        };
    return new OutputStage(codecs, plan, view, rendered);
  }

  OutputStage with(Metadata metadata) {
    return new OutputStage(codecs, plan.with(metadata), view, rendered);
  }

  /** This stage for a result that fills the whole of these windows. */
  OutputStage with(Windows windows) {
    return new OutputStage(codecs, plan.with(windows), view, windows.whole().sized(rendered));
  }

  /** Throws if the result is over the limit on pixels, or larger than its format can hold. */
  void checkSize(long maxPixels) {
    Sizes.checkResult(rendered, maxPixels);
    plan.format().checkSize(rendered);
  }

  /** The time that a slow encoder takes beyond the usual, counted in multiply-adds. */
  double work() {
    return codecs.encodingWork(rendered, plan);
  }

  /** The most memory that this stage holds at once, given that of the rendered result. */
  Footprint memory(Footprint result) {
    Layout encoded = plan.encodedLayout(rendered);
    Footprint converting = result.plus(plan.conversionMemory(rendered));
    Footprint converted = Footprint.offHeap((plan.hasGainMap() ? 2 : 1) * encoded.bytes());
    return converting.max(converted.plus(codecs.encodingMemory(encoded, plan)));
  }

  /** Plans to write all frames of an animation, in place of {@link #encode}. */
  AnimationOutput ofFrames(AnimationFile input) {
    return codecs.animation(input, plan.encodedLayout(rendered), plan);
  }

  /** Warns of anything in the decoded source that the output cannot keep. */
  public void warnOfLoss(Image source, Warnings warnings, Workers workers) {
    if (view == BlurView.IMAGE) {
      plan.warnOfLoss(source, warnings, workers);
    }
  }

  public Image convert(Image result, PixelStore store, Workers workers) {
    return plan.convert(result, store, workers);
  }

  public void encode(Image converted, OutputStream out, Workers workers) throws IOException {
    codecs.encode(converted, plan, out, workers);
  }
}
