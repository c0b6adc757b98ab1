package dev.defocus.options;

import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.Optional;

/**
 * The files of one request, by the name of their part. Each can be read until the job has ended.
 */
public record InputFiles(Map<String, MemorySegment> byName) {
  public static final String IMAGE = "image";
  public static final String DEPTH = "depth";
  public static final String MASK = "mask";
  public static final String APERTURE = "aperture";

  Optional<MemorySegment> get(String name) {
    return Optional.ofNullable(byName.get(name));
  }
}
