package dev.defocus.service.pipeline;

import dev.defocus.codec.GainMapFile;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.format.Windows;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a job's picture, its gain map if that is used, and its depth map or mask.
 *
 * @param decoded the picture as it will be decoded, which a draft may have reduced
 */
public record InputStage(
    ImageFile image, ImageFile decoded, @Nullable GainMapFile gains, List<OpenedMap> maps) {
  /** Roughly the time to decode one byte of samples and encode it again, in multiply-adds. */
  static final double CODING_WORK = 300;

  /** The decoded picture, with any gain map attached, and the maps for its blur mode. */
  public record Decoded(Image source, List<MapImage> maps) {}

  public Decoded decode(PixelStore store, Warnings warnings, Workers workers) {
    Image picture = decoded.decode(store, workers);
    Image source =
        gains == null
            ? picture
            : gains.decode(store, warnings, workers).map(picture::with).orElse(picture);
    return new Decoded(source, decodeMaps(store, workers));
  }

  public List<MapImage> decodeMaps(PixelStore store, Workers workers) {
    return maps.stream().map(map -> map.decode(store, workers)).toList();
  }

  /** Throws unless every file is within the pixel limit. */
  void checkSize(long maxPixels) {
    Sizes.checkPixels("The image", image.largest(), maxPixels);
    if (gains != null) {
      Sizes.checkPixels("The gain map", gains.codes().layout(), maxPixels);
    }
    for (OpenedMap map : maps) {
      Sizes.checkPixels(map.title(), map.file().largest(), maxPixels);
    }
  }

  /** This stage with its maps fitted to the picture. Throws unless every map suits it. */
  InputStage fitted(Warnings warnings) {
    return new InputStage(
        image, decoded, gains, maps.stream().map(map -> map.fittedTo(image, warnings)).toList());
  }

  /**
   * The same, with the picture and its maps extended over the overscan of the picture's windows.
   */
  InputStage fittedWithOverscan(Windows windows, Warnings warnings) {
    ImageFile whole = image.withOverscan();
    return new InputStage(
        whole,
        whole,
        gains,
        maps.stream().map(map -> map.extendedOver(image, windows, warnings)).toList());
  }

  /**
   * This stage with the picture decoded at up to so many times less than its size, if its format
   * can do that.
   */
  InputStage reducedBy(int most) {
    return new InputStage(image, image.reducedBy(most), gains, maps);
  }

  /** The time that decoding takes, with the usual time for encoding, in multiply-adds. */
  double work() {
    return CODING_WORK * decodedBytes();
  }

  /** The size of everything that {@link #decode} gives. */
  long decodedBytes() {
    return decoded.layout().bytes() + mapBytes();
  }

  long mapBytes() {
    return mapFiles().mapToLong(map -> map.layout().bytes()).sum();
  }

  /** The width of the widest of the files, in pixels. */
  int longestRow() {
    return mapFiles()
        .mapToInt(map -> map.layout().width())
        .reduce(image.layout().width(), Math::max);
  }

  /** The most memory that {@link #decode} holds at once, its results included. */
  Footprint memory() {
    Footprint most = decoded.memory();
    long held = decoded.layout().bytes();
    for (MapFile map : mapFiles().toList()) {
      most = most.max(Footprint.offHeap(held).plus(map.memory()));
      held += map.layout().bytes();
    }
    return most;
  }

  /** The files beside the picture, in the order in which they are decoded. */
  private Stream<MapFile> mapFiles() {
    return Stream.concat(
        Stream.ofNullable(gains).map(GainMapFile::codes), maps.stream().map(OpenedMap::file));
  }
}
