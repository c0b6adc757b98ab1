package dev.defocus.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.isolation.FaultyCodec;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.PixelStore;
import dev.defocus.testing.Pictures;
import dev.defocus.work.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A decoder's own mistake must not be answered as a damaged file. */
class OwnFaultTest {
  private static final Format FORMAT = new Format("faulty", "Faulty");

  private static void decode(String misbehaviour) {
    var codec = new FaultyCodec(FORMAT);
    var warnings = new Warnings();
    Decoder decoder = codec.open(new Bytes(misbehaviour.getBytes(UTF_8)), warnings);
    try (var store = new PixelStore()) {
      new ImageFile(codec, decoder, warnings, _ -> decoder).decode(store, Workers.SERIAL);
    }
  }

  @Test
  void onlyAReadOutsideTheFileIsDamage() {
    assertThatThrownBy(() -> decode("overread"))
        .hasFieldOrPropertyWithValue("code", ErrorCode.DAMAGED_IMAGE);
    assertThatThrownBy(() -> decode("bug")).isInstanceOf(IndexOutOfBoundsException.class);
  }

  private static void readPng(ImageIo.Reading<Object> reading) {
    var file = new Bytes(Pictures.file(Pictures.night(9, 7), "png"));
    ImageIo.read(FORMAT, ImageIo.jdkReader("png"), file, Workers.SERIAL, reading);
  }

  @Test
  void aFaultInOurCodeUnderAnImageIoReaderIsOurs() {
    assertThatThrownBy(() -> readPng(reader -> List.of().get(reader.getWidth(0))))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> readPng(reader -> reader.read(1)))
        .hasFieldOrPropertyWithValue("code", ErrorCode.DAMAGED_IMAGE);
  }
}
