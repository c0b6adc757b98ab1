package dev.defocus.web.request;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.options.InputFiles;
import dev.defocus.service.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files of one request, kept until it is answered. */
public final class Uploads implements AutoCloseable {

  private final List<Spool> spools = new ArrayList<>();
  private final Map<String, Spool> parts = new HashMap<>();
  private @Nullable String imageName;

  /**
   * Stores a part. An empty part without a file name counts as absent, since a form sends one for a
   * file that was not chosen.
   */
  void store(String part, @Nullable String fileName, InputStream contents) throws IOException {
    var spool = new Spool();
    spools.add(spool);
    contents.transferTo(spool);
    spool.flush();
    if (spool.size() > 0) {
      if (parts.putIfAbsent(part, spool) != null) {
        throw new BadRequestException(
            part, "More than one " + part + " was sent. Send one in each request.");
      }
      imageName = part.equals(InputFiles.IMAGE) ? fileName : imageName;
    } else if (fileName != null && !fileName.isEmpty()) {
      throw new BadRequestException(
          part.equals(InputFiles.IMAGE) ? ErrorCode.MISSING_IMAGE : ErrorCode.EMPTY_FILE,
          part,
          "The " + part + " file is empty: it has no bytes. Check the step that made it.");
    }
  }

  /** The stored files, which can be read until this is closed. */
  public InputFiles files() {
    return new InputFiles(
        parts.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, part -> part.getValue().contents())));
  }

  /** The upload's name without its folders, its extension or anything unsafe in a file name. */
  public String safeName() {
    String name = Objects.requireNonNullElse(imageName, "");
    name = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    name =
        name.replaceFirst("\\.[^.]*$", "")
            .replaceAll("[^\\p{L}\\p{M}\\p{N} ._()-]+", "_")
            .replaceAll("\\.{2,}", ".")
            .replaceFirst("^[ ._-]+", "");
    return name.isBlank()
        ? "blurred"
        : name.substring(
                0, name.offsetByCodePoints(0, Math.min(100, name.codePointCount(0, name.length()))))
            .strip();
  }

  @Override
  public void close() {
    spools.forEach(Spool::close);
  }
}
