package dev.defocus.codec.helper;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.foreign.MemorySegment;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The helper's own side: does one errand after another until the service is gone. */
public final class HelperLoop {

  /** The service does the watching, and ends this process if it must. */
  private static final Runnable UNWATCHED = Workers.SERIAL::checkpoint;

  private final Link link;
  private final Function<Format, Codec> loading;
  private final Map<Format, Codec> codecs = new HashMap<>();

  private HelperLoop(Link link, Function<Format, Codec> loading) {
    this.link = link;
    this.loading = loading;
  }

  /** Never returns. {@code codecs} is asked once for each format that comes up. */
  public static void serve(String[] arguments, Function<Format, Codec> codecs) throws IOException {
    var socket = new SocketFile(Path.of(arguments[0]));
    SocketChannel channel;
    try {
      channel = SocketChannel.open(socket.address());
    } finally {
      socket.remove();
    }
    Housekeeping.settleIn();
    var link = new Link(channel);
    var loop = new HelperLoop(link, codecs);
    while (true) {
      loop.answer(link.receive(Errand.class, UNWATCHED));
      Housekeeping.returnFreedMemory();
      link.send(new Reply.Ready(), UNWATCHED);
    }
  }

  private void answer(Errand errand) throws IOException {
    try (var store = new PixelStore();
        var pool = new WorkerPool(errand.threads())) {
      MemorySegment given = store.allocate(errand.bytes());
      link.read(given, UNWATCHED);
      try {
        perform(errand, given, store, pool.workers(UNWATCHED));
      } catch (IndexOutOfBoundsException e) {
        refuse(ImageException.cutOff(errand.format(), e));
      } catch (ImageException e) {
        refuse(e);
      } catch (RuntimeException e) {
        var trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        link.send(new Reply.Failed(trace.toString()), UNWATCHED);
      }
    }
  }

  private void refuse(ImageException cause) throws IOException {
    link.send(new Reply.Refused(cause.fault(), requireNonNull(cause.getMessage())), UNWATCHED);
  }

  private void perform(Errand errand, MemorySegment given, PixelStore store, Workers workers)
      throws IOException {
    Codec codec = codecs.computeIfAbsent(errand.format(), loading);
    switch (errand.task()) {
      case Errand.Describe(Part part) -> {
        Optional<Part.Opened> found = part.open(codec, new Bytes(given));
        if (found.isPresent()) {
          link.send(new Reply.Described(found.get().description()), UNWATCHED);
        }
      }
      case Errand.Decode(Part part, Layout layout) -> {
        Decoder decoder = part.open(codec, new Bytes(given)).orElseThrow().decoder();
        Image image = Image.blank(layout, store).with(decoder.header().colour());
        try (var scratch = new PixelStore()) {
          decoder.decode(image, scratch, workers);
        }
        Housekeeping.returnFreedMemory();
        link.send(new Reply.Decoded(), UNWATCHED);
        link.write(image.samples(), UNWATCHED);
      }
      case Errand.Encode(Header header, OutputSettings settings) -> {
        var image = new Image(header.layout(), given, header.colour(), header.resolution());
        codec.encoder().orElseThrow().encode(image, settings, new Pieces(), store, workers);
      }
    }
  }

  /** Sends a file as it is written. */
  private final class Pieces extends OutputStream {

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int at, int length) throws IOException {
      link.send(new Reply.Written(length), UNWATCHED);
      link.write(MemorySegment.ofArray(bytes).asSlice(at, length), UNWATCHED);
    }
  }
}
