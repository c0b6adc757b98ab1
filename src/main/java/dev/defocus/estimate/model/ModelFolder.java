package dev.defocus.estimate.model;

import static java.util.Objects.requireNonNull;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The folder that holds a subfolder for each installed model. It is read at every use, so models
 * can be added and replaced while the service runs.
 */
public record ModelFolder(Path path) {
  /** Where {@code models pull} puts a model within its subfolder. */
  public static final String USUAL_NAME = "model.onnx";

  static final String PULL = "java -jar defocus.jar models pull";

  /**
   * The folder that a setting names, or the usual one in the user's cache if the setting is blank.
   */
  public static ModelFolder of(String setting, Map<String, String> environment) {
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    String cache = environment.getOrDefault("XDG_CACHE_HOME", "");
    String name =
        setting.isBlank()
            ? (cache.isBlank() ? home + "/.cache" : cache) + "/defocus/models"
            : setting;
    try {
      return new ModelFolder(Path.of(name).toAbsolutePath());
    } catch (InvalidPathException e) {
      // Without a locale, Java can name no folder that is not ASCII. All else must still work.
      return new ModelFolder(Path.of(name.replaceAll("[^ -~]", "_")).toAbsolutePath());
    }
  }

  public Path folderOf(ModelKind kind) {
    return path.resolve(kind.code());
  }

  /** The models that are there, whether or not they work. */
  public List<ModelFile> installed() {
    List<ModelFile> found = new ArrayList<>();
    for (ModelKind kind : ModelKind.values()) {
      try {
        find(kind).ifPresent(found::add);
      } catch (BrokenModelException unclear) {
        // A request for this kind is told what is wrong with its folder.
      }
    }
    return found;
  }

  /** Gives a model, or throws with the command that installs it. */
  public ModelFile require(ModelKind kind) {
    return find(kind)
        .orElseThrow(
            () ->
                new BadRequestException(
                    ErrorCode.MODEL_MISSING,
                    "estimate",
                    "No %s model is installed. If you have one, name the folder of models in DEFOCUS_MODELS. To get one, run: %s"
                        .formatted(kind.code(), PULL + " " + kind.code())));
  }

  /** Gives a model if there is one. Throws if its folder cannot be read, or holds several. */
  public Optional<ModelFile> find(ModelKind kind) {
    Path folder = folderOf(kind);
    try {
      List<Path> files = candidates(folder);
      if (files.size() > 1) {
        throw new BrokenModelException(
            kind,
            kind.code() + "/",
            "its folder has several ONNX files, and none is named " + USUAL_NAME);
      }
      return files.isEmpty()
          ? Optional.empty()
          : Optional.of(describe(kind, folder, files.getFirst()));
    } catch (IOException e) {
      throw new BrokenModelException(kind, kind.code() + "/", "its folder cannot be read");
    }
  }

  private static List<Path> candidates(Path folder) throws IOException {
    List<Path> all = new ArrayList<>();
    for (Path place : List.of(folder, folder.resolve("onnx"))) {
      if (Files.isRegularFile(place.resolve(USUAL_NAME))) {
        return List.of(place.resolve(USUAL_NAME));
      }
      all.addAll(filesIn(place, name -> name.endsWith(".onnx") && !name.startsWith(".")));
    }
    return all;
  }

  private static ModelFile describe(ModelKind kind, Path folder, Path model) throws IOException {
    long bytes = 0;
    String name = String.valueOf(model.getFileName());
    for (Path part : filesIn(requireNonNull(model.getParent()), other -> other.startsWith(name))) {
      bytes += Files.size(part);
    }
    List<FileTime> changed = new ArrayList<>();
    for (Path file :
        List.of(model, folder.resolve(ModelFile.PREPROCESSING), folder.resolve(ModelFile.CONFIG))) {
      if (Files.exists(file)) {
        changed.add(Files.getLastModifiedTime(file));
      }
    }
    return new ModelFile(kind, folder, model, bytes, changed);
  }

  private static List<Path> filesIn(Path folder, Predicate<String> named) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(
              file -> named.test(String.valueOf(file.getFileName())) && Files.isRegularFile(file))
          .toList();
    }
  }
}
