package dev.defocus.cli.files;

import dev.defocus.codec.format.Format;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells from a file's name which format it is meant to have. */
public record Extensions(List<Format> formats) {
  /** The extensions that differ from their format's word. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "jpg", "jpeg", "jpe", "jpeg", "jfif", "jpeg", "tif", "tiff", "heif", "heic", "hif",
          "heic", "apng", "png");

  public Optional<Format> formatOf(Path file) {
    String extension = FileNames.extension(file);
    String word = OTHERS.getOrDefault(extension, extension);
    return formats.stream().filter(format -> format.word().equals(word)).findFirst();
  }
}
