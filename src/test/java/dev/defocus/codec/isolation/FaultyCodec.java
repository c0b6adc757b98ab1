package dev.defocus.codec.isolation;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.process.WorkerLoop;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Objects;

/** A format whose files say how its native decoder misbehaves. Its picture is the process's id. */
public record FaultyCodec(Format format) implements Codec {

  public static void main(String[] arguments) throws IOException {
    WorkerLoop.serve(arguments, new CodecWorker(FaultyCodec::new));
  }

  @Override
  public boolean recognises(Bytes file) {
    return true;
  }

  @Override
  public Isolation isolation() {
    return Isolation.HEADERS_AND_PIXELS;
  }

  @Override
  public Decoder open(Bytes file, Warnings warnings) {
    String text = file.text(0, (int) file.size());
    if (text.startsWith("header:")) {
      misbehave(text.substring("header:".length()));
    }
    return new Decoder() {
      @Override
      public Header header() {
        return new Header(
            new Layout(Long.BYTES, 1, Channels.GREY, SampleType.BYTE),
            Orientation.UPRIGHT,
            ColourEncoding.SRGB,
            null);
      }

      @Override
      public Footprint workingMemory() {
        return Footprint.NONE;
      }

      @Override
      public void decode(Image into, PixelStore store, Workers workers) {
        misbehave(text);
        into.samples().set(JAVA_LONG_UNALIGNED, 0, ProcessHandle.current().pid());
      }
    };
  }

  private static NativeLibrary libc() {
    return NativeLibrary.bind(library -> library, "libc.so.6").orElseThrow();
  }

  private void misbehave(String how) {
    switch (how) {
      case "segfault" -> libc().procedure("strlen", JAVA_LONG).run(8L);
      case "killed" -> libc().procedure("raise", JAVA_INT).run(9);
      case "hang" -> libc().procedure("sleep", JAVA_INT).run(600);
      case "dawdle" -> libc().procedure("usleep", JAVA_INT).run(200_000);
      case "chatter" -> {
        libc().procedure("puts", ADDRESS).run(Arena.global().allocateFrom("noise".repeat(50_000)));
        libc().procedure("fflush", JAVA_LONG).run(0L);
      }
      case "leak" -> Arena.global().allocate(100 << 20);
      case "gorge" -> {
        Arena.global().allocate(500 << 20);
        misbehave("hang");
      }
      case "overread" -> new Bytes(new byte[3]).s32(0);
      case "bug" -> Objects.checkIndex(1, 1);
      case "unlinked" -> throw new UnsatisfiedLinkError("ours");
      case "heap" -> Arrays.fill(new long[100 << 20], 1);
      case "damaged" -> throw ImageException.damaged(format, "it says so");
      default -> {}
    }
  }
}
