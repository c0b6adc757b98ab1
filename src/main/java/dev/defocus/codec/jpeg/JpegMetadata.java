package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.ExifFields;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Bytes;
import java.util.List;
import java.util.Optional;

/** Reads and writes the segments that hold a JPEG's metadata. */
final class JpegMetadata {
  private static final int APP13 = 0xed;
  private static final String PHOTOSHOP_LABEL = "Photoshop 3.0\0";

  private JpegMetadata() {}

  static Metadata read(JpegSegments segments) {
    return new MetadataReader()
        .xmp(() -> segments.find(JpegSegments.APP1, JpegXmp.LABEL).stream())
        .xmp(() -> JpegXmp.extensions(segments, MetadataReader.MAX_BLOCK_BYTES))
        .iptc(() -> photoshop(segments).stream())
        .exif(() -> segments.exif().stream())
        .result();
  }

  /** Photoshop's resources run on from one segment into the next. */
  private static Optional<Bytes> photoshop(JpegSegments segments) {
    List<Bytes> parts =
        segments.find(APP13, PHOTOSHOP_LABEL).stream()
            .limit(MetadataReader.MAX_BLOCK_BYTES >> Short.SIZE)
            .toList();
    return parts.isEmpty() ? Optional.empty() : Optional.of(Bytes.joinOnHeap(parts));
  }

  /** The EXIF segment, or no bytes if the metadata has no field for one. */
  static byte[] exif(Metadata metadata) {
    return ExifFields.block(metadata)
        .map(block -> JpegMarkers.segment(JpegSegments.APP1, Exif.LABEL, block))
        .orElse(new byte[0]);
  }

  static byte[] xmp(byte[] packet) {
    return JpegMarkers.segment(JpegSegments.APP1, JpegXmp.LABEL, packet);
  }
}
