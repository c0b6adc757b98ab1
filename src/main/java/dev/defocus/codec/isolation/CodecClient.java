package dev.defocus.codec.isolation;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.image.Image;
import dev.defocus.image.Orientation;
import dev.defocus.process.ProcessPool;
import dev.defocus.process.WorkerCall;
import dev.defocus.process.WorkerLostException;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends one format's requests to worker processes. A decoder's crash is reported as a damaged file.
 * A failed start, a kill from outside or an encoder's crash is reported as an unavailable worker.
 * Each {@code expectedBytes} is the memory that the work should take, for the watchdog.
 */
record CodecClient(ProcessPool pool, Format format) {
  private static final Logger LOG = LoggerFactory.getLogger(CodecClient.class);

  /** The header of one part of a file, or nothing if the file has no such part. */
  Optional<Description> describe(Bytes file, FilePart part, long expectedBytes) {
    List<Description> found = new ArrayList<>();
    call(
        new WorkerCall(new CodecRequest.Describe(format, part), file.segment(), expectedBytes),
        Workers.serial(Checkpoint::pass),
        (reply, _) -> found.add(((CodecReply.Described) reply).description()));
    return found.stream().findFirst();
  }

  /** A decoder that crashes on the metadata may still read the picture, so that is no error. */
  Metadata metadata(Bytes file, long expectedBytes) {
    List<Metadata> found = new ArrayList<>();
    try {
      call(
          new WorkerCall(new CodecRequest.ReadMetadata(format), file.segment(), expectedBytes),
          Workers.serial(Checkpoint::pass),
          (reply, _) -> found.add(((CodecReply.MetadataRead) reply).metadata()));
      return found.getFirst();
    } catch (ImageException damaged) {
      return new Metadata(List.of(), List.of(), List.of("EXIF or XMP"));
    }
  }

  void decode(
      Bytes file,
      FilePart part,
      boolean overscan,
      Image into,
      long expectedBytes,
      Workers workers) {
    call(
        new WorkerCall(
            new CodecRequest.Decode(format, part, overscan, into.layout()),
            file.segment(),
            expectedBytes),
        workers,
        (_, channel) -> channel.read(into.samples()));
  }

  void encode(
      Image image, OutputSettings settings, OutputStream out, long expectedBytes, Workers workers) {
    var header =
        new Header(image.layout(), Orientation.UPRIGHT, image.colour(), image.resolution());
    call(
        new WorkerCall(
            new CodecRequest.Encode(format, header, settings), image.samples(), expectedBytes),
        workers,
        (reply, channel) -> write(channel.read(((CodecReply.Written) reply).bytes()), out));
  }

  /** Fails unchecked, since an IOException during a call is taken for the worker's death. */
  private static void write(byte[] piece, OutputStream out) {
    try {
      out.write(piece);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void call(WorkerCall call, Workers workers, WorkerCall.Receiver receiver) {
    try {
      call.run(pool, workers, CodecClient::refusal, receiver);
    } catch (WorkerLostException lost) {
      throw explain(lost, call.message() instanceof CodecRequest.Encode);
    }
  }

  private static Optional<RequestException> refusal(Object reply) {
    return reply instanceof CodecReply.Refused(ErrorCode code, String message)
        ? Optional.of(new ImageException(code, message, null))
        : Optional.empty();
  }

  private RequestException explain(WorkerLostException lost, boolean encoding) {
    return switch (lost.reason()) {
      case NOT_STARTED -> {
        LOG.error(
            "A worker process did not start. DEFOCUS_ISOLATE_CODECS=false does without them.",
            lost);
        yield RequestException.temporary(
            ErrorCode.WORKER_UNAVAILABLE,
            "The process for " + format + " could not be started. The log has the cause.",
            lost.getCause());
      }
      case KILLED -> WorkerLostException.killed(format.toString());
      case CRASHED ->
          encoding
              ? encoderFailed(lost)
              : ImageException.damaged(format, "its decoder crashed on it");
      case OVER_MEMORY ->
          encoding
              ? encoderFailed(lost)
              : ImageException.damaged(format, "it takes far more memory than its header promises");
    };
  }

  /** An encoder is given only pixels that we made, so its failure is never the file's fault. */
  private RequestException encoderFailed(WorkerLostException lost) {
    LOG.error("The {} encoder failed", format, lost);
    return RequestException.temporary(
        ErrorCode.WORKER_UNAVAILABLE,
        "The " + format + " encoder crashed on this picture. Ask for another format.");
  }
}
