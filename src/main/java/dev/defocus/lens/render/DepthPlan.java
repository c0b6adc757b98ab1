package dev.defocus.lens.render;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.layers.Subject;
import dev.defocus.lens.levels.MixedPixels;
import dev.defocus.lens.map.AutoFocus;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthAroundSubject;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.reading.MapRules;
import dev.defocus.lens.reading.NormalisedMap;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A depth of field from a depth map, with or without a mask that keeps a subject sharp. */
record DepthPlan(BlurSpec spec, Region area, BlurMode.DepthMap mode) implements DepthOfFieldPlan {

  @Override
  public Footprint memory(ConvolutionPlans plans, int threads) {
    Footprint layers =
        DepthOfFieldPlan.super
            .memory(plans, threads)
            .plus(Footprint.heap(MixedPixels.bytes(spec.source())));
    return mode.masked()
        ? layers.plus(Subject.memoryOverLayers(spec, threads)).plus(maskedPatches(threads))
        : layers;
  }

  @Override
  public ModePlan focusedOn(Optional<Focus.AtPoint> point) {
    return new DepthPlan(spec, area, mode.withAutoFocus(() -> point));
  }

  @Override
  public Footprint mapMemory(int threads) {
    Footprint checking = Footprint.heap(threads * FittedMap.edgeCheckBytes(spec.source()));
    return mode.masked() ? checking.max(maskedPatches(threads)) : checking;
  }

  private Footprint maskedPatches(int threads) {
    return Footprint.heap(threads * DepthAroundSubject.patchBytes(spec.source()));
  }

  @Override
  public Renderer renderer(Image source, List<MapImage> maps, Warnings warnings, Workers workers) {
    NormalisedMap map = MapRules.read(maps.getFirst(), mode, warnings, workers);
    Optional<NormalisedMap> mask =
        mode.masked()
            ? Optional.of(MaskPlan.read(maps.get(1), new BlurMode.Mask(false), warnings, workers))
            : Optional.empty();
    BlurMode.DepthMap focused =
        mode.withAutoFocus(
            () ->
                Optional.of(
                    mask.flatMap(AutoFocus::ofMask).orElseGet(() -> AutoFocus.ofDepth(map))));
    var fitted = new FittedMap(map, source, workers);
    var coc = CircleOfConfusion.of(focused, map, fitted, spec.source(), spec.radius());
    warnIfLimited(coc, fitted, warnings);
    FittedMap matte = mask.map(read -> new FittedMap(read, source, workers)).orElse(null);
    return new DepthRenderer(
            matte == null
                ? fitted
                : new DepthAroundSubject(fitted, matte, Math.clamp(coc.focus(), 0, 1)),
            coc,
            matte,
            focused.focus() instanceof Focus.AtPoint point ? Optional.of(point) : Optional.empty(),
            new LayerCost(spec, area))
        .checked(warnings);
  }

  /** Warns if a camera's lens would blur some depth visibly more than the radius allows. */
  private void warnIfLimited(CircleOfConfusion coc, DepthField field, Warnings warnings) {
    float most = Math.max(-coc.unlimited(field.least()), coc.unlimited(field.most()));
    if (mode.camera() != null && (most - 1) * spec.radius() >= DepthRenderer.LEAST_RADIUS) {
      warnings.add(
          WarningCode.RADIUS_LIMITED,
          String.format(
              Locale.ROOT,
              "This lens blurs by up to %.2f times the upper limit that radius sets, so its blur"
                  + " was cut short there. Raise radius or fNumber.",
              most));
    }
  }
}
