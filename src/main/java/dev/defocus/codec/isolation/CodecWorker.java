package dev.defocus.codec.isolation;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.process.MessageChannel;
import dev.defocus.process.WorkerLoop;
import dev.defocus.process.WorkerSetup;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Answers {@link CodecRequest}s inside a worker process, with the same codecs as the service has.
 */
public final class CodecWorker implements WorkerLoop.Handler {
  private final Function<Format, Codec> loader;
  private final Map<Format, Codec> codecs = new HashMap<>();

  /** {@code loader} is called once for each format that comes up. */
  public CodecWorker(Function<Format, Codec> loader) {
    this.loader = loader;
  }

  @Override
  public void handle(
      Serializable message, MemorySegment data, MessageChannel replies, Workers workers)
      throws IOException {
    var request = (CodecRequest) message;
    Codec codec = codecs.computeIfAbsent(request.format(), loader);
    try (var store = new PixelStore()) {
      switch (request) {
        case CodecRequest.Describe(Format format, FilePart part) -> {
          Optional<FilePart.Opened> found =
              OutsideFileException.asDamage(format, () -> part.open(codec, new Bytes(data)));
          if (found.isPresent()) {
            replies.send(new CodecReply.Described(found.get().description()));
          }
        }
        case CodecRequest.ReadMetadata _ ->
            replies.send(
                new CodecReply.MetadataRead(
                    codec.open(new Bytes(data), new Warnings()).metadata()));
        case CodecRequest.Decode decode -> {
          Image image =
              OutsideFileException.asDamage(
                  decode.format(), () -> decode(decode, codec, new Bytes(data), store, workers));
          WorkerSetup.returnFreedMemory();
          replies.send(new CodecReply.Decoded());
          replies.write(image.samples());
        }
        case CodecRequest.Encode(_, Header header, OutputSettings settings) -> {
          var image = new Image(header.layout(), data, header.colour(), header.resolution());
          codec
              .encoder()
              .orElseThrow()
              .encode(image, settings, new ReplyStream(replies), store, workers);
        }
      }
    } catch (ImageException e) {
      replies.send(new CodecReply.Refused(e.code(), e.getMessage()));
    }
  }

  private static Image decode(
      CodecRequest.Decode request, Codec codec, Bytes file, PixelStore store, Workers workers) {
    Decoder part = request.part().open(codec, file).orElseThrow().decoder();
    Decoder decoder = request.overscan() ? part.withOverscan() : part;
    Image image = Image.blank(request.layout(), store).with(decoder.header().colour());
    try (var scratch = new PixelStore()) {
      decoder.decode(image, scratch, workers);
    }
    return image;
  }

  /** Sends an encoded file to the service as it is written. */
  private static final class ReplyStream extends OutputStream {
    private final MessageChannel replies;

    ReplyStream(MessageChannel replies) {
      this.replies = replies;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int at, int length) throws IOException {
      replies.send(new CodecReply.Written(length));
      replies.write(MemorySegment.ofArray(bytes).asSlice(at, length));
    }
  }
}
