package dev.defocus.cli.hub;

import dev.defocus.cli.console.Json;
import dev.defocus.cli.console.Messages;
import dev.defocus.cli.files.FileException;
import dev.defocus.cli.files.FileNames;
import dev.defocus.cli.files.Outputs;
import dev.defocus.digest.Sha256;
import dev.defocus.estimate.model.BrokenModelException;
import dev.defocus.estimate.model.ModelFile;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.estimate.model.ModelKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Installs models from the hub. A model's file appears only once it is whole and checked. */
public record ModelPull(Hub hub, ModelFolder folder, Outputs outputs, Messages messages) {
  private static final int MOST_SETTINGS_BYTES = 1 << 20;

  /** Throws if another model is in its place, unless that is to be replaced. */
  public void pull(HubModel model, boolean replace) {
    Path home = folder.folderOf(model.kind());
    Path file = home.resolve(ModelFolder.USUAL_NAME);
    messages.info(
        "%s: %s, %s, under the %s licence (%s)"
            .formatted(
                model.kind().code(),
                model.title(),
                Messages.size(model.bytes()),
                model.licence(),
                hub.page(model)));
    Outputs.removeAbandoned(home);
    try {
      boolean present = Files.isRegularFile(file) && digestOf(file).equals(model.sha256());
      if (present
          && !replace
          && (!model.preprocessed() || Files.exists(home.resolve(ModelFile.PREPROCESSING)))) {
        messages.info("Already in " + FileNames.text(file));
        return;
      }
      if (!present && !replace && holdsAModel(model.kind())) {
        throw new PullException(
            FileNames.text(home) + " holds another model. Add --replace to take this one instead.");
      }
      outputs.write(
          file,
          out -> {
            download(model, out);
            // The settings go in first, so that a running service never finds the model without
            // them.
            replaceSettings(model, home);
          });
      messages.info("Checked and saved as " + FileNames.text(file));
    } catch (IOException e) {
      throw FileException.reading(file, e);
    } finally {
      messages.endBar();
    }
  }

  private boolean holdsAModel(ModelKind kind) {
    try {
      return folder.find(kind).isPresent();
    } catch (BrokenModelException several) {
      return true;
    }
  }

  private void download(HubModel model, OutputStream out) {
    MessageDigest digest = Sha256.start();
    var received = new AtomicLong();
    LongConsumer progress = messages.startDownload(model.bytes());
    hub.read(
        model,
        model.path(),
        (piece, length) -> {
          if (received.addAndGet(length) > model.bytes()) {
            throw wrongFile(model, "has more than the expected " + model.bytes() + " bytes");
          }
          digest.update(piece, 0, length);
          try {
            out.write(piece, 0, length);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          progress.accept(received.get());
        });
    if (received.get() < model.bytes()) {
      throw wrongFile(model, "ended after " + received + " of " + model.bytes() + " bytes");
    }
    String found = Sha256.finish(digest);
    if (!found.equals(model.sha256())) {
      throw wrongFile(model, "has the SHA-256 checksum " + found + ", and not " + model.sha256());
    }
  }

  private static PullException wrongFile(HubModel model, String fault) {
    return new PullException(
        "The download of %s %s, so it was not kept.".formatted(model.title(), fault));
  }

  /** The settings of a model that was there before would mislead this one. */
  private void replaceSettings(HubModel model, Path home) throws IOException {
    if (model.preprocessed()) {
      byte[] settings = settingsOf(model);
      outputs.write(home.resolve(ModelFile.PREPROCESSING), out -> out.write(settings));
    }
    Files.deleteIfExists(home.resolve(ModelFile.CONFIG));
  }

  private byte[] settingsOf(HubModel model) {
    var bytes = new ByteArrayOutputStream();
    hub.read(
        model,
        ModelFile.PREPROCESSING,
        (piece, length) -> {
          bytes.write(piece, 0, length);
          if (bytes.size() > MOST_SETTINGS_BYTES) {
            throw wrongSettings(model);
          }
        });
    if (!Json.isObject(bytes.toByteArray())) {
      throw wrongSettings(model);
    }
    return bytes.toByteArray();
  }

  private static PullException wrongSettings(HubModel model) {
    return wrongFile(
        model, "came with a " + ModelFile.PREPROCESSING + " that is no small JSON object");
  }

  private static String digestOf(Path file) throws IOException {
    try (var in = new DigestInputStream(Files.newInputStream(file), Sha256.start())) {
      in.transferTo(OutputStream.nullOutputStream());
      return Sha256.finish(in.getMessageDigest());
    }
  }
}
