package dev.defocus.estimate.model;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;

/**
 * An installed model. Two are equal until one of its files is changed.
 *
 * @param folder the kind's folder, which holds the model's settings
 * @param bytes its size, with any weights that lie in files beside it
 * @param changed when the model and each of its settings files was last written
 */
public record ModelFile(
    ModelKind kind, Path folder, Path path, long bytes, List<FileTime> changed) {
  /** Hugging Face's file that says how a picture is sized and scaled for the model. */
  public static final String PREPROCESSING = "preprocessor_config.json";

  /** Hugging Face's file that describes the model itself. */
  public static final String CONFIG = "config.json";

  /** The path within the folder of all models, which tells a caller nothing about the server. */
  public String name() {
    return kind.code() + "/" + folder.relativize(path).toString().replace(File.separatorChar, '/');
  }

  /** The error for a fault of this model. The cause is a clause, such as "it has no output". */
  public BrokenModelException broken(String cause) {
    return new BrokenModelException(kind, name(), cause.replace(path.toString(), name()));
  }
}
