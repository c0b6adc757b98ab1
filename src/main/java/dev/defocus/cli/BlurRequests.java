package dev.defocus.cli;

import dev.defocus.cli.console.OptionNames;
import dev.defocus.cli.files.FileNames;
import dev.defocus.cli.files.FolderWalk;
import dev.defocus.cli.files.Inputs;
import dev.defocus.cli.files.Source;
import dev.defocus.cli.files.UsageException;
import dev.defocus.codec.Codecs;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.options.Accepted;
import dev.defocus.options.BlurBinder;
import dev.defocus.options.InputFiles;
import dev.defocus.options.Parameters;
import dev.defocus.options.RawParameter;
import dev.defocus.options.Route;
import dev.defocus.service.Services;
import dev.defocus.service.job.BlurRequest;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/** Makes the request for each input from the options of one call. */
final class BlurRequests {
  /** The parts of a request besides the image, each of which is an option that names a file. */
  static final List<String> PARTS = List.of(InputFiles.DEPTH, InputFiles.MASK, InputFiles.APERTURE);

  private static final String FORMAT = "format";

  private final ParseResult call;
  private final Inputs inputs;
  private final Codecs codecs;
  private final Optional<OutputFormat> named;
  private final Map<String, String> templates = new LinkedHashMap<>();

  /**
   * Throws if the options are at fault or name a missing model, whatever the files hold.
   *
   * @param extension the format that the output's name asks for
   */
  BlurRequests(ParseResult call, Optional<Format> extension, Inputs inputs, Services services) {
    this.call = call;
    this.inputs = inputs;
    this.codecs = services.codecs();
    this.named = extension.map(format -> written(format, codecs));
    for (String part : PARTS) {
      if (call.hasMatchedOption(OptionNames.of(part))) {
        templates.put(part, call.matchedOptionValue(OptionNames.of(part), ""));
      }
    }
    templates.values().stream()
        .filter(text -> !Source.isTemplate(text))
        .map(FileNames::named)
        .forEach(BlurRequests::checkPart);
    bind(MemorySegment.NULL, _ -> MemorySegment.NULL).models().forEach(services.models()::require);
  }

  private static void checkPart(Path file) {
    Inputs.checkExists(file);
    if (FolderWalk.isFolder(file)) {
      throw new UsageException(
          "%1$s is a folder. Name each input's file in it, as in '%1$s/{name}.png'."
              .formatted(FileNames.text(file)));
    }
  }

  private static OutputFormat written(Format format, Codecs codecs) {
    return codecs.outputFormats().stream()
        .filter(output -> output.format().equals(format))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "%s is read but not written. End the output's name in one of %s."
                        .formatted(
                            format,
                            codecs.outputFormats().stream()
                                .map(output -> "." + output.extension())
                                .collect(Collectors.joining(", ")))));
  }

  /** Whether an option or the output's extension says which format to write. */
  boolean statesFormat() {
    return named.isPresent() || ApiOptions.parameters(call, Route.BLUR).has(FORMAT);
  }

  /** The maps and the aperture of one input. */
  Stream<Path> partsOf(Source source) {
    return templates.values().stream().map(source::fill);
  }

  /** The request for one input, which can be run until the arena closes. */
  BlurRequest of(Source source, Arena arena) {
    return bind(
        inputs.readNonEmpty(source.file(), arena),
        template -> inputs.readNonEmpty(source.fill(template), arena));
  }

  private BlurRequest bind(MemorySegment image, Function<String, MemorySegment> reader) {
    Map<String, MemorySegment> files = new HashMap<>(Map.of(InputFiles.IMAGE, image));
    templates.forEach((part, template) -> files.put(part, reader.apply(template)));
    Parameters parameters = ApiOptions.parameters(call, Route.BLUR);
    if (named.isPresent() && !parameters.has(FORMAT)) {
      parameters.add(RawParameter.Source.QUERY, FORMAT, named.get().word());
    }
    // The extension also settles what format=auto and format=same leave open.
    Accepted accepted = Accepted.anyOf(named.map(List::of).orElseGet(codecs::writable));
    return BlurBinder.bind(parameters, new InputFiles(files), codecs.outputFormats(), accepted);
  }
}
