package dev.defocus.estimate.onnx;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.estimate.model.ModelFile;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.process.ProcessPool;
import dev.defocus.process.ProcessPools;
import dev.defocus.process.WorkerCall;
import dev.defocus.process.WorkerLostException;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one model in worker processes of its own, and reports every failure as that model's. */
public final class ModelClient implements AutoCloseable {
  static final String THREADS_PROPERTY = "defocus.threads";
  static final String ARENA_PROPERTY = "defocus.arena";

  private static final Logger LOG = LoggerFactory.getLogger(ModelClient.class);

  /** The folder of ONNX Runtime's libraries, for where they may not be unpacked to run. */
  private static final String LIBRARIES_PROPERTY = "onnxruntime.native.path";

  /** The resident memory of an idle JVM with ONNX Runtime loaded. */
  private static final long RUNTIME_BYTES = 96L << 20;

  /**
   * The memory that a faces model keeps between runs. It runs on dozens of tiles in a row, and
   * fetching new pages for each would take a third of the time. Other models would keep far more.
   */
  private static final long ARENA_BYTES = 32L << 20;

  /** The outputs of one run may hold so many floats for each pixel of the input. */
  public static final int MOST_OUTPUTS_A_PIXEL = 4;

  private final ModelFile file;
  private final ProcessPools pools;
  private final ProcessPool pool;

  /** Starts no process until the model is first used. */
  public ModelClient(ModelFile file, ProcessPools pools, int threads) {
    boolean arena = file.kind() == ModelKind.FACES;
    List<String> options =
        new ArrayList<>(
            List.of("-D" + THREADS_PROPERTY + "=" + threads, "-D" + ARENA_PROPERTY + "=" + arena));
    Optional.ofNullable(System.getProperty(LIBRARIES_PROPERTY))
        .ifPresent(folder -> options.add("-D" + LIBRARIES_PROPERTY + "=" + folder));
    // The runtime keeps many weights twice, the second time in the order that its loops read.
    var retirement =
        new ProcessPool.Retirement(
            RUNTIME_BYTES + 2 * file.bytes() + (arena ? ARENA_BYTES : 0),
            100_000,
            Duration.ofMinutes(30));
    this.file = file;
    this.pools = pools;
    this.pool = pools.add(new ProcessPool(ModelWorker.class, options, retirement));
  }

  /**
   * The memory to reserve for a call, with the worker process and the outputs.
   *
   * @param activationBytes what the model's layers hold at once while it runs
   */
  public Footprint memory(long inputPixels, long activationBytes) {
    return Footprint.offHeap(
        pool.workerBytes() + workingBytes(activationBytes) + outputBytes(inputPixels));
  }

  /** A new worker holds one more copy of the file while it loads the model. */
  private long workingBytes(long activationBytes) {
    return Math.max(file.bytes(), activationBytes);
  }

  private static long outputBytes(long inputPixels) {
    return Float.BYTES * MOST_OUTPUTS_A_PIXEL * inputPixels;
  }

  /** Loads the model in a worker, which is then ready to run it. */
  public ModelShape describe() {
    List<ModelShape> found = new ArrayList<>();
    // No job has reserved this worker yet, so it is charged whole.
    try (var _ = MemoryLedger.charge(Footprint.offHeap(pool.workerBytes()))) {
      call(
          new WorkerCall(
              new ModelMessage.Describe(file.path().toString()),
              MemorySegment.NULL,
              workingBytes(0)),
          Workers.serial(Checkpoint::pass),
          (reply, _) -> found.add(((ModelMessage.Described) reply).shape()));
    }
    return found.getFirst();
  }

  /** Runs the model on an 8-bit RGB picture, and puts the named outputs in the store. */
  public List<Tensor> run(
      Image rgb,
      Scaling scaling,
      List<String> outputs,
      long activationBytes,
      PixelStore store,
      Workers workers) {
    var message =
        new ModelMessage.Run(file.path().toString(), rgb.width(), rgb.height(), scaling, outputs);
    List<Tensor> tensors = new ArrayList<>();
    call(
        new WorkerCall(message, rgb.samples(), workingBytes(activationBytes)),
        workers,
        (reply, channel) -> {
          List<Long> shape = Arrays.stream(((ModelMessage.Output) reply).shape()).boxed().toList();
          double bytes =
              shape.stream().mapToDouble(count -> count).reduce(Float.BYTES, (a, b) -> a * b);
          long held = tensors.stream().mapToLong(tensor -> tensor.values().byteSize()).sum();
          if (held + bytes > outputBytes(rgb.layout().pixels())) {
            throw file.broken(
                "its output has the shape " + shape + ", which is far larger than its input");
          }
          tensors.add(new Tensor(shape, store.allocate((long) bytes)));
          channel.read(tensors.getLast().values());
        });
    return tensors;
  }

  private void call(WorkerCall call, Workers workers, WorkerCall.Receiver receiver) {
    try (var _ = MemoryLedger.charge(Footprint.offHeap(call.expectedBytes()))) {
      call.run(pool, workers, this::refusal, receiver);
    } catch (WorkerLostException lost) {
      throw switch (lost.reason()) {
        case NOT_STARTED -> notStarted(lost.getCause());
        case KILLED -> WorkerLostException.killed("the " + file.kind().code() + " model");
        case CRASHED -> file.broken("ONNX Runtime crashed on it");
        case OVER_MEMORY ->
            file.broken("it takes far more memory than is set aside for a model of its size");
      };
    }
  }

  private Optional<RequestException> refusal(Object reply) {
    return switch (reply) {
      case ModelMessage.Refused(String cause) -> Optional.of(file.broken(cause));
      case ModelMessage.NoRuntime(String cause) -> Optional.of(notStarted(new IOException(cause)));
      default -> Optional.empty();
    };
  }

  private RequestException notStarted(@Nullable Throwable cause) {
    LOG.error("ONNX Runtime did not start", cause);
    return RequestException.temporary(
        ErrorCode.WORKER_UNAVAILABLE,
        "ONNX Runtime could not be started for the %s model. The log has the cause."
            .formatted(file.kind().code()),
        cause);
  }

  @Override
  public void close() {
    pools.remove(pool);
  }
}
