package dev.defocus.codec.metadata;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataField;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Checkpoint;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the allowed fields of IPTC's older format, the Information Interchange Model. */
final class IptcFields {
  private static final int MARKER = 0x1c;
  private static final int APPLICATION_RECORD = 2;
  private static final int DATE_CREATED = 55;
  private static final int TIME_CREATED = 60;

  /** The number of the resource in which Photoshop keeps the datasets. */
  private static final int RESOURCE = 0x0404;

  private static final Map<Integer, MetadataField> DATASETS =
      Map.of(
          5, MetadataField.TITLE,
          25, MetadataField.KEYWORDS,
          80, MetadataField.CREATOR,
          85, MetadataField.CREATOR_TITLE,
          105, MetadataField.HEADLINE,
          110, MetadataField.CREDIT,
          115, MetadataField.SOURCE,
          116, MetadataField.RIGHTS,
          120, MetadataField.DESCRIPTION);

  private IptcFields() {}

  static void read(Bytes anyOrder, Consumer<Metadata.Value> values) throws IOException {
    var block = new Bytes(anyOrder.segment());
    if (!block.has(0, "8BIM")) {
      readDatasets(block, values);
      return;
    }
    // Each resource has a signature, a number, a name and a length, and is padded to an even size.
    for (long at = 0; at < block.size() && block.u8(at) != 0; ) {
      Checkpoint.pass();
      long length = at + 6 + ((block.u8(at + 6) + 2) & ~1);
      Bytes contents = block.slice(length + 4, block.u32(length));
      if (block.u16(at + 4) == RESOURCE) {
        readDatasets(contents, values);
        return;
      }
      at = length + 4 + contents.size() + contents.size() % 2;
    }
  }

  private static void readDatasets(Bytes block, Consumer<Metadata.Value> values)
      throws IOException {
    String date = "";
    String time = "";
    for (long at = 0; at < block.size() && block.u8(at) != 0; ) {
      Checkpoint.pass();
      if (block.u8(at) != MARKER) {
        throw new IOException("A dataset lacks its marker");
      }
      // A length whose top bit is set says how many further bytes hold the true length.
      int stated = block.u16(at + 3);
      int extra = stated >= 0x8000 ? stated - 0x8000 : 0;
      Bytes value =
          block.slice(at + 5 + extra, extra == 0 ? stated : block.unsigned(at + 5, extra));
      int dataset = block.u8(at + 1) == APPLICATION_RECORD ? block.u8(at + 2) : -1;
      MetadataField field = DATASETS.get(dataset);
      if (field != null) {
        values.accept(new Metadata.Value(field, MetadataReader.text(value)));
      }
      date = dataset == DATE_CREATED ? MetadataReader.text(value) : date;
      time = dataset == TIME_CREATED ? MetadataReader.text(value) : time;
      at += 5 + extra + value.size();
    }
    Dates.fromIptc(date, time)
        .ifPresent(when -> values.accept(new Metadata.Value(MetadataField.DATE_CREATED, when)));
  }
}
