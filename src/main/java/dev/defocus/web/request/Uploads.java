package dev.defocus.web.request;

import dev.defocus.service.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files of one request, kept until it is answered. */
public final class Uploads implements AutoCloseable {
  static final String IMAGE = "image";
  static final String DEPTH = "depth";
  static final String MASK = "mask";
  static final String APERTURE = "aperture";

  private final List<Spool> spools = new ArrayList<>();
  private final Map<String, Spool> parts = new HashMap<>();
  private @Nullable String imageName;

  /** Stores a part. An empty one, as a form sends for a file left unchosen, is an absent one. */
  void store(String part, @Nullable String fileName, InputStream contents) throws IOException {
    var spool = new Spool();
    spools.add(spool);
    contents.transferTo(spool);
    if (spool.size() > 0) {
      if (parts.putIfAbsent(part, spool) != null) {
        throw new BadRequestException(
            part, "More than one " + part + " was sent. Send one in each request.");
      }
      imageName = part.equals(IMAGE) ? fileName : imageName;
    }
  }

  Optional<MemorySegment> contents(String part) {
    return Optional.ofNullable(parts.get(part)).map(Spool::contents);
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
