package dev.defocus.codec.helper;

import dev.defocus.codec.format.CodecUnavailable;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.Image;
import dev.defocus.image.Orientation;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the errands of one format to helpers, and tells a helper's end as the request's fault. */
record CodecClient(ProcessPool pool, Format format) {

  private static final Logger LOG = LoggerFactory.getLogger(CodecClient.class);

  /** SIGHUP, SIGINT, SIGKILL and SIGTERM come from outside, so the file is not to blame. */
  private static final Set<Integer> ENDED_FROM_OUTSIDE = Set.of(129, 130, 137, 143);

  /** Takes the replies that an errand hopes for, and the bytes that follow them. */
  @FunctionalInterface
  private interface Receiver {
    void take(CodecReply reply, MessageChannel channel, Runnable watchdog) throws IOException;
  }

  Optional<Description> describe(Bytes file, FilePart part, long expectedBytes) {
    List<Description> found = new ArrayList<>();
    run(
        new CodecRequest.Describe(part),
        file.segment(),
        expectedBytes,
        Workers.serial(Checkpoint::pass),
        (reply, _, _) -> found.add(((CodecReply.Described) reply).description()));
    return found.stream().findFirst();
  }

  void decode(Bytes file, FilePart part, Image into, long expectedBytes, Workers workers) {
    run(
        new CodecRequest.Decode(part, into.layout()),
        file.segment(),
        expectedBytes,
        workers,
        (_, channel, watchdog) -> channel.read(into.samples(), watchdog));
  }

  /** Only an unchecked failure of {@code out} can be told from the helper's. */
  void encode(
      Image image,
      OutputSettings settings,
      Consumer<byte[]> out,
      long expectedBytes,
      Workers workers) {
    var header =
        new Header(image.layout(), Orientation.UPRIGHT, image.colour(), image.resolution());
    run(
        new CodecRequest.Encode(header, settings),
        image.samples(),
        expectedBytes,
        workers,
        (reply, channel, watchdog) ->
            out.accept(channel.read(((CodecReply.Written) reply).bytes(), watchdog)));
  }

  private void run(
      CodecRequest.Task task,
      MemorySegment bytes,
      long expectedBytes,
      Workers workers,
      Receiver receiver) {
    workers.checkpoint();
    WorkerProcess worker = take();
    var watchdog = new Watchdog(worker, format, expectedBytes, workers::checkpoint);
    Optional<RuntimeException> fault;
    try {
      MessageChannel channel = worker.channel(watchdog);
      channel.send(new CodecRequest(format, task, bytes.byteSize(), workers.threads()), watchdog);
      channel.write(bytes, watchdog);
      fault = hear(channel, watchdog, receiver);
    } catch (IOException e) {
      OptionalInt status = worker.exitStatus();
      pool.lose(worker);
      throw death(task, worker.hasStarted(), status, e);
    } catch (RuntimeException | Error e) {
      pool.lose(worker);
      throw e;
    }
    pool.giveBack(worker);
    watchdog.finish();
    if (fault.isPresent()) {
      throw fault.get();
    }
  }

  /** Reads to the end of the errand, so that the helper can be used again. */
  private static Optional<RuntimeException> hear(
      MessageChannel channel, Watchdog watchdog, Receiver receiver) throws IOException {
    Optional<RuntimeException> fault = Optional.empty();
    while (true) {
      switch (channel.receive(CodecReply.class, watchdog)) {
        case CodecReply.Ready _ -> {
          return fault;
        }
        case CodecReply.Refused refused ->
            fault = Optional.of(new ImageException(refused.fault(), refused.message(), null));
        case CodecReply.Failed(String trace) ->
            fault = Optional.of(new IllegalStateException("In a helper: " + trace));
        case CodecReply hoped -> receiver.take(hoped, channel, watchdog);
      }
    }
  }

  private WorkerProcess take() {
    try {
      return pool.take();
    } catch (IOException e) {
      throw notStarted(e);
    }
  }

  private RuntimeException death(
      CodecRequest.Task task, boolean started, OptionalInt status, IOException cause) {
    if (!started) {
      return notStarted(cause);
    }
    if (status.isEmpty()) {
      LOG.warn("A helper for {} broke off", format, cause);
    } else {
      LOG.warn("A helper for {} ended with status {}", format, status.getAsInt());
    }
    if (ENDED_FROM_OUTSIDE.contains(status.orElse(0))) {
      return new CodecUnavailable(
          "The process for %s was ended, perhaps for want of memory. Send the request again."
              .formatted(format));
    }
    return task instanceof CodecRequest.Encode
        ? new CodecUnavailable(
            "The %s encoder crashed on this picture. Ask for another format.".formatted(format))
        : ImageException.damaged(format, "its decoder crashed on it");
  }

  private CodecUnavailable notStarted(IOException cause) {
    LOG.error(
        "A helper process did not start. DEFOCUS_ISOLATE_CODECS=false does without them.", cause);
    return new CodecUnavailable(
        "The process for %s could not be started. The service's log has the cause."
            .formatted(format));
  }
}
