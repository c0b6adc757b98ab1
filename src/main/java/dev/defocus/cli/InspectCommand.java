package dev.defocus.cli;

import dev.defocus.cli.console.FileResult;
import dev.defocus.cli.console.Json;
import dev.defocus.cli.files.FileNames;
import dev.defocus.cli.files.Inputs;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.options.InputFiles;
import dev.defocus.options.InspectBinder;
import dev.defocus.options.Route;
import dev.defocus.service.job.InspectRequest;
import dev.defocus.service.job.Inspection;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Prints what {@code /v1/inspect} says of a file. */
final class InspectCommand implements Command {
  @Override
  public String name() {
    return "inspect";
  }

  @Override
  public Optional<Route> route() {
    return Optional.of(Route.INSPECT);
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description(
            "Prints a picture's format, its size, the maps inside it and, if asked, its faces as"
                + " JSON.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .arity("1")
            .required(true)
            .type(String.class)
            .paramLabel("INPUT")
            .description("A picture, or - for standard input.")
            .build());
  }

  @Override
  public int run(ParseResult call, Session session) {
    Path file = FileNames.named(call.matchedPositionalValue(0, ""));
    Inputs.checkExists(file);
    try (var arena = Arena.ofShared()) {
      var files =
          new InputFiles(Map.of(InputFiles.IMAGE, session.inputs().readNonEmpty(file, arena)));
      InspectRequest request =
          InspectBinder.bind(ApiOptions.parameters(call, Route.INSPECT), files);
      Inspection found = session.services().jobs().inspect(request, session::isStopped);
      session.outputs().write(FileNames.STANDARD, out -> Json.write(found, out));
      return OK;
    } catch (RequestException e) {
      session.messages().describe(FileResult.failed(file, e));
      return FAILED;
    }
  }
}
