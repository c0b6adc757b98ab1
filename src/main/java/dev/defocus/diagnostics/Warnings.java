package dev.defocus.diagnostics;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects one job's warnings, in order and each once. Any thread may add to it. */
public final class Warnings {
  private final Set<WarningCode> ignored;
  private final Set<Warning> collected = new LinkedHashSet<>();

  public Warnings() {
    this(Set.of());
  }

  /** A collector that drops the warnings with these codes. */
  public Warnings(Set<WarningCode> ignored) {
    this.ignored = new HashSet<>(ignored);
  }

  /** Drops later warnings with this code, such as one that a more exact warning has replaced. */
  public synchronized void ignore(WarningCode code) {
    ignored.add(code);
  }

  public void add(WarningCode code, String detail) {
    add(new Warning(code, detail));
  }

  public synchronized void add(Warning warning) {
    if (!ignored.contains(warning.code())) {
      collected.add(warning);
    }
  }

  /**
   * Adds those of a frame's warnings whose codes are not yet here, so that none is given for each
   * frame. {@code place} goes in front of their sentences.
   */
  public synchronized void addNewKinds(Warnings ofFrame, String place) {
    Set<WarningCode> given = collected.stream().map(Warning::code).collect(Collectors.toSet());
    ofFrame.all().stream()
        .filter(warning -> !given.contains(warning.code()))
        .forEach(warning -> add(warning.code(), place + warning.detail()));
  }

  public synchronized List<Warning> all() {
    return List.copyOf(collected);
  }
}
