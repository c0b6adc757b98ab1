package dev.defocus.estimate.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import dev.defocus.image.PixelStore;
import dev.defocus.process.MessageChannel;
import dev.defocus.process.WorkerLoop;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The worker process in which ONNX Runtime runs one model, which stays loaded between calls. */
public final class ModelWorker implements WorkerLoop.Handler {
  private static final Set<OnnxJavaType> FLOATS = Set.of(OnnxJavaType.FLOAT, OnnxJavaType.FLOAT16);

  private final int threads;
  private final boolean arena;
  private @Nullable OrtSession session;

  private ModelWorker(int threads, boolean arena) {
    this.arena = arena;
    this.threads = threads;
  }

  public static void main(String[] arguments) throws IOException {
    WorkerLoop.Handler handler;
    try {
      // The runtime's log would go to the service's, and its errors come as exceptions anyway.
      OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL).setTelemetry(false);
      handler =
          new ModelWorker(
              Integer.getInteger(ModelClient.THREADS_PROPERTY, 1),
              Boolean.getBoolean(ModelClient.ARENA_PROPERTY));
    } catch (OrtException | RuntimeException | LinkageError e) {
      String cause = String.valueOf(Objects.requireNonNullElse(e.getCause(), e));
      handler = (_, _, replies, _) -> replies.send(new ModelMessage.NoRuntime(cause));
    }
    WorkerLoop.serve(arguments, handler);
  }

  @Override
  public void handle(
      Serializable message, MemorySegment data, MessageChannel replies, Workers workers)
      throws IOException {
    try {
      if (message instanceof ModelMessage.Describe(String path)) {
        replies.send(new ModelMessage.Described(describe(session(path))));
      } else {
        run((ModelMessage.Run) message, data, replies);
      }
    } catch (OrtException e) {
      replies.send(
          new ModelMessage.Refused(
              "ONNX Runtime says: "
                  + String.valueOf(e.getMessage())
                      .replaceFirst("^Error code - \\w+ - message: ", "")));
    } catch (ModelInput.Unfit e) {
      replies.send(new ModelMessage.Refused(String.valueOf(e.getMessage())));
    }
  }

  private OrtSession session(String path) throws OrtException {
    if (session == null) {
      try (var options = new OrtSession.SessionOptions()) {
        options.setIntraOpNumThreads(threads);
        // Threads that spin after a run would take the cores from the blur.
        options.addConfigEntry("session.intra_op.allow_spinning", "0");
        // Without an arena, a pattern at least lets one run use the same pages again.
        options.setCPUArenaAllocator(arena);
        options.setMemoryPatternOptimization(!arena);
        session = OrtEnvironment.getEnvironment().createSession(path, options);
      }
    }
    return session;
  }

  private static ModelShape describe(OrtSession model) throws OrtException, ModelInput.Unfit {
    ModelInput input = ModelInput.of(model.getInputInfo().values());
    List<String> outputs =
        model.getOutputInfo().values().stream()
            .filter(node -> node.getInfo() instanceof TensorInfo info && FLOATS.contains(info.type))
            .map(NodeInfo::getName)
            .toList();
    if (outputs.isEmpty()) {
      throw new ModelInput.Unfit("none of its outputs holds floats");
    }
    return new ModelShape(input.width(), input.height(), outputs);
  }

  private void run(ModelMessage.Run run, MemorySegment rgb, MessageChannel replies)
      throws OrtException, ModelInput.Unfit, IOException {
    OrtSession model = session(run.path());
    ModelInput input = ModelInput.of(model.getInputInfo().values());
    try (var store = PixelStore.forOneThread();
        OnnxTensor tensor = input.tensor(run, rgb, store);
        OrtSession.Result result =
            model.run(Map.of(input.name(), tensor), Set.copyOf(run.outputs()))) {
      for (String name : run.outputs()) {
        var output = (OnnxTensor) result.get(name).orElseThrow();
        replies.send(new ModelMessage.Output(output.getInfo().getShape()));
        // A socket takes only bytes, as which an array of floats cannot be viewed.
        MemorySegment floats = MemorySegment.ofBuffer(output.getFloatBuffer());
        replies.write(store.allocate(floats.byteSize()).copyFrom(floats));
      }
    }
  }
}
