package dev.defocus.codec;

import dev.defocus.codec.exr.ExrCodec;
import dev.defocus.codec.exr.LibOpenExr;
import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.heif.HeifCodec;
import dev.defocus.codec.heif.LibHeif;
import dev.defocus.codec.helper.CodecWorker;
import dev.defocus.codec.jxl.JxlCodec;
import dev.defocus.codec.jxl.LibJxl;
import dev.defocus.codec.spi.Codec;
import java.io.IOException;

/** The start of a helper process. It loads a library only when a file needs it. */
public final class CodecWorkerMain {

  private CodecWorkerMain() {}

  public static void main(String[] arguments) throws IOException {
    CodecWorker.serve(arguments, CodecWorkerMain::codec);
  }

  private static Codec codec(Format format) {
    if (format.equals(JxlCodec.FORMAT)) {
      return new JxlCodec(LibJxl.load().orElseThrow());
    }
    return format.equals(ExrCodec.FORMAT)
        ? new ExrCodec(LibOpenExr.load().orElseThrow(), Zlib.JDK)
        : new HeifCodec(format, LibHeif.load().orElseThrow());
  }
}
