package dev.defocus.estimate.model;

import dev.defocus.diagnostics.Coded;

/** What a model estimates. Its code is also the name of its folder. */
public enum ModelKind implements Coded {
  DEPTH,
  SUBJECT,
  FACES
}
