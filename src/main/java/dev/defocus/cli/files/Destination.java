package dev.defocus.cli.files;

import dev.defocus.codec.format.Format;
import dev.defocus.service.job.Conversion;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the results of a blur go. */
public sealed interface Destination {
  /**
   * Reads the output that the caller named. It is a folder if it is one already, if it ends in a
   * slash, or if there may be several results and no template names them.
   */
  static Destination of(String output, boolean several, Extensions extensions) {
    Path path = FileNames.named(output);
    Optional<Format> format = extensions.formatOf(path);
    boolean folder =
        FolderWalk.isFolder(path) || output.endsWith("/") || output.endsWith(File.separator);
    if (Source.isTemplate(output) && folder) {
      throw new UsageException(
          "An output with a placeholder must name a file, such as out/{name}.webp.");
    }
    if (Source.isTemplate(output) || !(several || folder)) {
      return new Named(output, format);
    }
    if (!folder && (format.isPresent() || path.equals(FileNames.STANDARD) || Files.exists(path))) {
      throw new UsageException(
          "Several results cannot all go to the one file %s. Name a folder, or put {name} into the output."
              .formatted(output));
    }
    return new Folder(path);
  }

  /** The format that the output's extension asks for. */
  Optional<Format> format();

  /** The folder that holds nothing but results, if there is one. */
  Optional<Path> folder();

  /** The file for one input's result. */
  Path of(Source source, Conversion conversion);

  /** A folder, in which each result has the path that its input has below its own folder. */
  record Folder(Path path) implements Destination {
    @Override
    public Optional<Format> format() {
      return Optional.empty();
    }

    @Override
    public Optional<Path> folder() {
      return Optional.of(path);
    }

    @Override
    public Path of(Source source, Conversion conversion) {
      if (source.file().equals(FileNames.STANDARD)) {
        throw new UsageException("Standard input has no name, so the output must be a file or -.");
      }
      Path same = path.resolve(source.relative());
      return conversion.changesFormat()
          ? FileNames.withExtension(same, conversion.output().extension())
          : same;
    }
  }

  /** One file, standard output, or a template for files. */
  record Named(String template, Optional<Format> format) implements Destination {
    @Override
    public Optional<Path> folder() {
      return Source.isTemplate(template)
          ? Optional.of(Source.folderOf(template))
          : Optional.empty();
    }

    @Override
    public Path of(Source source, Conversion conversion) {
      Path file = source.fill(template);
      if (format.isPresent() && !format.get().equals(conversion.output().format())) {
        throw new UsageException(
            "%s is the name of a %s file, but the result would be %s. Change the name or --format."
                .formatted(FileNames.text(file), format.get(), conversion.output()));
      }
      return file;
    }
  }
}
