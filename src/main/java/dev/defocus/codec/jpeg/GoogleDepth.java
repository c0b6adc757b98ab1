package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.Xmp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.InnerPicture;
import dev.defocus.image.MapScale;
import dev.defocus.work.Footprint;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Google's two ways to store depth and a sharp original: Lens Blur puts them in the XMP, and
 * Dynamic Depth after the picture, where the XMP lists them.
 */
record GoogleDepth(JpegContents photo, Xmp xmp, Contents.Opener files) {
  Optional<Contents.Found> find() {
    return dynamicDepth().or(this::lensBlur);
  }

  private Optional<Contents.Found> lensBlur() {
    Optional<Decoder> map = inXmp(Xmp.Schema.LENS_BLUR_DEPTH);
    if (map.isEmpty() && xmp.uses(Xmp.Schema.LENS_BLUR_DEPTH)) {
      throw damaged("its XMP describes a depth map that it does not hold");
    }
    return map.map(
        found ->
            new Contents.Found(
                found,
                scale(xmp, Xmp.Schema.LENS_BLUR_DEPTH),
                inXmp(Xmp.Schema.LENS_BLUR_IMAGE).orElse(null),
                true));
  }

  private Optional<Decoder> inXmp(Xmp.Schema schema) {
    return xmp.binary(JpegCodec.FORMAT, schema, "Data")
        .map(
            data -> InnerPicture.of(data, JpegXmp.memory(photo.segments()), photo.header(), files));
  }

  private Optional<Contents.Found> dynamicDepth() {
    Optional<String> original =
        xmp.structures(Xmp.Schema.CAMERA_IMAGE).stream()
            .filter(image -> !image.text(Xmp.Schema.CAMERA_IMAGE, "ItemSemantic").equals("Primary"))
            .map(image -> image.text(Xmp.Schema.CAMERA_IMAGE, "ItemURI"))
            .findFirst();
    return xmp.structures(Xmp.Schema.CAMERA_DEPTH).stream()
        .filter(map -> !map.text(Xmp.Schema.CAMERA_DEPTH, "DepthURI").isEmpty())
        .findFirst()
        .map(
            map ->
                new Contents.Found(
                    item(map.text(Xmp.Schema.CAMERA_DEPTH, "DepthURI"))
                        .orElseThrow(
                            () -> damaged("its XMP names a depth map that it does not list")),
                    scale(map, Xmp.Schema.CAMERA_DEPTH),
                    item(original.orElse("android/original_image")).orElse(null),
                    true));
  }

  /** The first item is the photo itself, and the others follow it in the order of the list. */
  private Optional<Decoder> item(String uri) {
    List<Xmp> items = xmp.structures(Xmp.Schema.ITEM);
    OptionalInt wanted =
        IntStream.range(1, items.size())
            .filter(i -> items.get(i).text(Xmp.Schema.ITEM, "DataURI").equals(uri))
            .findFirst();
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    Bytes file = photo.file();
    List<Xmp> before = items.subList(1, wanted.getAsInt());
    long start = firstItem(items) + before.stream().mapToLong(item -> count(item, "Length")).sum();
    long length = count(items.get(wanted.getAsInt()), "Length");
    if (length == 0 || start + length > file.size()) {
      throw damaged("its XMP lists pictures that it does not hold");
    }
    return Optional.of(
        InnerPicture.of(() -> file.slice(start, length), Footprint.NONE, photo.header(), files));
  }

  /** A gain map or the like, which the list leaves out, may come between. */
  private long firstItem(List<Xmp> items) {
    long at = photo.segments().end();
    for (long start : photo.starts()) {
      Bytes picture = photo.file().from(start);
      long length = start >= at && picture.has(0, "\377\330") ? new JpegSegments(picture).end() : 0;
      if (length == count(items.get(1), "Length")) {
        return start;
      }
      at = length > 0 ? start + length : at;
    }
    return at + count(items.getFirst(), "Padding");
  }

  private static long count(Xmp item, String name) {
    return Math.max(0, (long) item.number(Xmp.Schema.ITEM, name));
  }

  /** Black is near in both formats. */
  private static MapScale scale(Xmp map, Xmp.Schema schema) {
    double near = map.number(schema, "Near");
    double far = map.number(schema, "Far");
    String units = map.text(schema, "Units");
    double metres = units.equals("mm") ? 0.001 : 1;
    boolean metric = List.of("m", "mm", "Meters").contains(units);
    if (map.text(schema, "Format").equals("RangeLinear")
        && near >= 0
        && far > Math.max(near, 1e-6)) {
      return new MapScale.Stated(MapScale.Measure.DISTANCE, near * metres, far * metres, metric);
    }
    return near > 1e-6 && far > near
        ? new MapScale.Stated(
            MapScale.Measure.DISPARITY, 1 / (near * metres), 1 / (far * metres), metric)
        : new MapScale.Stated(MapScale.Measure.DISPARITY, 1, 0, false);
  }

  private static ImageException damaged(String what) {
    return ImageException.damaged(JpegCodec.FORMAT, what);
  }
}
