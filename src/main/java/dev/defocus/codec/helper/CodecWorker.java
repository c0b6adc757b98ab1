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
public final class CodecWorker {

  /** The service does the watching, and ends this process if it must. */
  private static final Runnable UNWATCHED = Workers.SERIAL::checkpoint;

  private final MessageChannel channel;
  private final Function<Format, Codec> loading;
  private final Map<Format, Codec> codecs = new HashMap<>();

  private CodecWorker(MessageChannel channel, Function<Format, Codec> loading) {
    this.channel = channel;
    this.loading = loading;
  }

  /** Never returns. {@code codecs} is asked once for each format that comes up. */
  public static void serve(String[] arguments, Function<Format, Codec> codecs) throws IOException {
    var socket = new SocketFile(Path.of(arguments[0]));
    SocketChannel connection;
    try {
      connection = SocketChannel.open(socket.address());
    } finally {
      socket.remove();
    }
    WorkerSetup.settleIn();
    var channel = new MessageChannel(connection);
    var loop = new CodecWorker(channel, codecs);
    while (true) {
      loop.answer(channel.receive(CodecRequest.class, UNWATCHED));
      WorkerSetup.returnFreedMemory();
      channel.send(new CodecReply.Ready(), UNWATCHED);
    }
  }

  private void answer(CodecRequest request) throws IOException {
    try (var store = new PixelStore();
        var pool = new WorkerPool(request.threads())) {
      MemorySegment given = store.allocate(request.bytes());
      channel.read(given, UNWATCHED);
      try {
        perform(request, given, store, pool.workers(UNWATCHED));
      } catch (IndexOutOfBoundsException e) {
        refuse(ImageException.cutOff(request.format(), e));
      } catch (ImageException e) {
        refuse(e);
      } catch (RuntimeException e) {
        var trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        channel.send(new CodecReply.Failed(trace.toString()), UNWATCHED);
      }
    }
  }

  private void refuse(ImageException cause) throws IOException {
    channel.send(
        new CodecReply.Refused(cause.fault(), requireNonNull(cause.getMessage())), UNWATCHED);
  }

  private void perform(CodecRequest request, MemorySegment given, PixelStore store, Workers workers)
      throws IOException {
    Codec codec = codecs.computeIfAbsent(request.format(), loading);
    switch (request.task()) {
      case CodecRequest.Describe(FilePart part) -> {
        Optional<FilePart.Opened> found = part.open(codec, new Bytes(given));
        if (found.isPresent()) {
          channel.send(new CodecReply.Described(found.get().description()), UNWATCHED);
        }
      }
      case CodecRequest.Decode(FilePart part, Layout layout) -> {
        Decoder decoder = part.open(codec, new Bytes(given)).orElseThrow().decoder();
        Image image = Image.blank(layout, store).with(decoder.header().colour());
        try (var scratch = new PixelStore()) {
          decoder.decode(image, scratch, workers);
        }
        WorkerSetup.returnFreedMemory();
        channel.send(new CodecReply.Decoded(), UNWATCHED);
        channel.write(image.samples(), UNWATCHED);
      }
      case CodecRequest.Encode(Header header, OutputSettings settings) -> {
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
      channel.send(new CodecReply.Written(length), UNWATCHED);
      channel.write(MemorySegment.ofArray(bytes).asSlice(at, length), UNWATCHED);
    }
  }
}
