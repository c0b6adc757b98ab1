package dev.defocus.cli;

import dev.defocus.cli.console.FileResult;
import dev.defocus.cli.console.Messages;
import dev.defocus.cli.files.Destination;
import dev.defocus.cli.files.Extensions;
import dev.defocus.cli.files.FileNames;
import dev.defocus.cli.files.Overwrites;
import dev.defocus.cli.files.Source;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.service.JobRunner;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.Conversion;
import dev.defocus.work.WorkerPool;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Takes a call's inputs through two passes, each with a file for every thread. The first reads
 * headers and names the results, and the second blurs. Admission keeps both within the memory.
 */
final class Batch {
  /**
   * Up to so many pixels in all, plain loops finish sooner than vector loops that are still cold.
   */
  private static final long MOST_PIXELS_ON_PLAIN_LOOPS = 16_000_000;

  /** What is left to do for one input after its header has been read. */
  sealed interface Step {}

  /** An input that is still to be blurred. */
  record Blur(Source source, Path output, long pixels) implements Step {}

  /** An input that was skipped or refused. */
  record Settled(FileResult result) implements Step {}

  private final List<Source> sources;
  private final boolean several;
  private final BlurRequests requests;
  private final Extensions extensions;
  private final Session session;

  /**
   * @param several whether the inputs came from folders or a list, in which not all need be
   *     pictures
   */
  Batch(
      List<Source> sources,
      boolean several,
      BlurRequests requests,
      Extensions extensions,
      Session session) {
    this.sources = sources;
    this.several = several;
    this.requests = requests;
    this.extensions = extensions;
    this.session = session;
  }

  List<Step> plan(Destination destination) {
    Set<Object> maps = mapsOfOthers();
    return inParallel(sources, source -> plan(source, maps, destination));
  }

  /**
   * The files that serve as another picture's map or aperture, and so are not blurred themselves.
   */
  private Set<Object> mapsOfOthers() {
    return sources.stream()
        .filter(source -> extensions.formatOf(source.file()).isPresent())
        .flatMap(
            source ->
                requests
                    .partsOf(source)
                    .map(Overwrites::identity)
                    .filter(part -> !part.equals(Overwrites.identity(source.file()))))
        .collect(Collectors.toSet());
  }

  private Step plan(Source source, Set<Object> maps, Destination destination) {
    Path file = source.file();
    Conversion conversion;
    try (var arena = Arena.ofShared()) {
      if (several && (maps.contains(Overwrites.identity(file)) || !isPicture(file, arena))) {
        return new Settled(FileResult.skipped(file));
      }
      BlurRequest request = requests.of(source, arena);
      conversion = patiently(() -> session.services().jobs().check(request, session::isStopped));
    } catch (RuntimeException | Error e) {
      return new Settled(FileResult.failed(file, e));
    }
    return new Blur(source, destination.of(source, conversion), conversion.pixels());
  }

  /**
   * A file that is named as a picture counts as one whatever it holds, so that a broken one fails.
   * Hidden files do not, since macOS leaves {@code ._photo.jpg} beside each photo.
   */
  private boolean isPicture(Path file, Arena arena) {
    if (extensions.formatOf(file).isPresent() && !FileNames.isHidden(file)) {
      return true;
    }
    boolean leadsNowhere = Files.isSymbolicLink(file) && !Files.exists(file);
    boolean hiddenFolder = FileNames.isHidden(file) && Files.isDirectory(file);
    return !leadsNowhere
        && !hiddenFolder
        && session.services().codecs().isPicture(session.inputs().read(file, arena));
  }

  /** Gives a result for each step, in their order. */
  List<FileResult> run(List<Step> steps) {
    Messages messages = session.messages();
    List<Blur> blurs = steps.stream().filter(Blur.class::isInstance).map(Blur.class::cast).toList();
    if (several) {
      messages.start(blurs.size());
    }
    JobRunner jobs =
        blurs.stream().mapToLong(Blur::pixels).sum() <= MOST_PIXELS_ON_PLAIN_LOOPS
            ? session.services().jobsOnPlainLoops()
            : session.services().jobs();
    List<FileResult> results = inParallel(steps, step -> run(step, jobs));
    if (results.stream().allMatch(result -> result.status() == FileResult.Status.SKIPPED)) {
      messages.warning("There is no picture among the inputs.");
    }
    messages.finish(results);
    return results;
  }

  private FileResult run(Step step, JobRunner jobs) {
    FileResult result =
        switch (step) {
          case Settled settled -> settled.result();
          case Blur(Source source, Path output, _) -> blur(source, output, jobs);
        };
    session.messages().describe(result);
    return result;
  }

  private FileResult blur(Source source, Path output, JobRunner jobs) {
    try (var arena = Arena.ofShared()) {
      BlurRequest request = requests.of(source, arena);
      BlurResult result =
          patiently(
              () ->
                  session
                      .outputs()
                      .writeAndGet(output, out -> jobs.blur(request, out, session::isStopped)));
      return FileResult.done(source.file(), output, result);
    } catch (RuntimeException | Error e) {
      return FileResult.failed(source.file(), e);
    } finally {
      session.messages().advance();
    }
  }

  /** A job that has waited too long for memory is only behind our own others, so it waits again. */
  private static <T> T patiently(Supplier<T> job) {
    while (true) {
      try {
        return job.get();
      } catch (RequestException e) {
        if (e.code() != ErrorCode.BUSY) {
          throw e;
        }
      }
    }
  }

  private <T, R> List<R> inParallel(List<T> items, Function<T, R> task) {
    try (var pool = new WorkerPool(session.threads())) {
      return pool.workers(this::checkNotStopped).map(items.size(), i -> task.apply(items.get(i)));
    }
  }

  private void checkNotStopped() {
    if (session.isStopped()) {
      throw RequestException.shuttingDown();
    }
  }
}
