package dev.defocus.cli;

import dev.defocus.cli.console.FileResult;
import dev.defocus.cli.console.Json;
import dev.defocus.cli.console.OptionNames;
import dev.defocus.cli.files.Destination;
import dev.defocus.cli.files.Extensions;
import dev.defocus.cli.files.FileNames;
import dev.defocus.cli.files.FolderWalk;
import dev.defocus.cli.files.Inputs;
import dev.defocus.cli.files.Overwrites;
import dev.defocus.cli.files.Source;
import dev.defocus.cli.files.UsageException;
import dev.defocus.options.Route;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Blurs files and folders. It checks the whole call before it writes the first result. */
final class BlurCommand implements Command {
  private static final String OUTPUT = "--output";
  private static final String REPORT = "--report";

  @Override
  public String name() {
    return "blur";
  }

  @Override
  public Optional<Route> route() {
    return Optional.of(Route.BLUR);
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Blurs pictures, or all the pictures in folders.")
        .footer(
            "",
            "In the path of the output, a map or an aperture, {name} stands for each input's name"
                + " without its extension, {ext} for that extension, and {dir} for its folder below"
                + " the one that was named.",
            "",
            "The exit status is 0, or 1 if a file failed, or 2 for a wrong call.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .arity("1..*")
            .required(true)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("INPUT")
            .description("A picture, a folder, or - for standard input.")
            .build());
    spec.addOption(
        OptionSpec.builder("-o", OUTPUT)
            .type(String.class)
            .required(true)
            .paramLabel("OUTPUT")
            .description(
                "A file, whose extension chooses the format, a folder, or - for standard output.")
            .build());
    spec.addOption(
        OptionSpec.builder(REPORT)
            .type(String.class)
            .paramLabel("FILE")
            .description("Writes what became of each input as JSON.")
            .build());
    for (String part : BlurRequests.PARTS) {
      spec.addOption(
          OptionSpec.builder(OptionNames.of(part)).type(String.class).paramLabel("FILE").build());
    }
  }

  @Override
  public int run(ParseResult call, Session session) {
    List<Path> inputs =
        call.<List<String>>matchedPositionalValue(0, List.of()).stream()
            .map(FileNames::named)
            .toList();
    inputs.forEach(Inputs::checkExists);
    boolean several = inputs.size() > 1 || FolderWalk.isFolder(inputs.getFirst());
    var extensions = new Extensions(session.services().codecs().formats());
    String output = call.matchedOptionValue(OUTPUT, "");
    Destination destination = Destination.of(output, several, extensions);
    Optional<Path> report =
        Optional.ofNullable(call.<@Nullable String>matchedOptionValue(REPORT, null))
            .map(FileNames::named);
    var requests =
        new BlurRequests(call, destination.format(), session.inputs(), session.services());
    if (destination instanceof Destination.Named
        && !FileNames.extension(FileNames.named(output)).isEmpty()
        && !requests.statesFormat()) {
      throw new UsageException(
          "The extension of " + output + " names no format. Change it, or give --format.");
    }
    List<Path> leftOut =
        Stream.concat(
                destination.folder().stream(),
                report.filter(file -> extensions.formatOf(file).isEmpty()).stream())
            .toList();
    List<Source> sources =
        inputs.stream().flatMap(input -> FolderWalk.of(input, leftOut).stream()).toList();

    var batch = new Batch(sources, several, requests, extensions, session);
    List<Batch.Step> steps = batch.plan(destination);
    checkOverwrites(sources, steps, requests, report);
    List<FileResult> results = batch.run(steps);
    report.ifPresent(file -> session.outputs().write(file, out -> Json.writeReport(results, out)));
    return results.stream().anyMatch(result -> result.status() == FileResult.Status.FAILED)
        ? FAILED
        : OK;
  }

  private static void checkOverwrites(
      List<Source> sources, List<Batch.Step> steps, BlurRequests requests, Optional<Path> report) {
    var overwrites =
        new Overwrites(
            sources.stream()
                .flatMap(
                    source -> Stream.concat(Stream.of(source.file()), requests.partsOf(source))));
    for (Batch.Step step : steps) {
      if (step instanceof Batch.Blur(Source source, Path output, _)) {
        overwrites.add(output, "the result of " + FileNames.text(source.file()));
      }
    }
    report.ifPresent(file -> overwrites.add(file, "the report"));
  }
}
