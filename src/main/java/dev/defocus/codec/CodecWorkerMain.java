package dev.defocus.codec;

import dev.defocus.codec.exr.ExrCodec;
import dev.defocus.codec.exr.LibOpenExr;
import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.heif.HeifCodec;
import dev.defocus.codec.heif.LibHeif;
import dev.defocus.codec.isolation.CodecWorker;
import dev.defocus.codec.jxl.JxlCodec;
import dev.defocus.codec.jxl.LibJxl;
import dev.defocus.codec.spi.Codec;
import dev.defocus.process.ProcessPool;
import dev.defocus.process.WorkerLoop;
import java.io.IOException;
import java.time.Duration;

/** The worker process in which libheif, libjxl and OpenEXR run. Each is loaded at its first use. */
public final class CodecWorkerMain {
  /** The 80 MiB cover an idle JVM with all three libraries loaded. */
  private static final ProcessPool.Retirement RETIREMENT =
      new ProcessPool.Retirement(80L << 20, 1000, Duration.ofMinutes(2));

  private CodecWorkerMain() {}

  /** A pool of these workers. It starts none until a file needs one. */
  public static ProcessPool newPool() {
    return new ProcessPool(CodecWorkerMain.class, RETIREMENT);
  }

  public static void main(String[] arguments) throws IOException {
    WorkerLoop.serve(arguments, new CodecWorker(CodecWorkerMain::codec));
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
