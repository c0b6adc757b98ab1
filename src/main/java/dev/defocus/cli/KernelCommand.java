package dev.defocus.cli;

import dev.defocus.cli.console.Json;
import dev.defocus.cli.console.OptionNames;
import dev.defocus.cli.files.FileNames;
import dev.defocus.cli.files.UsageException;
import dev.defocus.options.ApertureBinder;
import dev.defocus.options.KernelBinder;
import dev.defocus.options.Parameters;
import dev.defocus.options.PreviewBinder;
import dev.defocus.options.Route;
import dev.defocus.preview.Preview;
import dev.defocus.service.KernelService;
import dev.defocus.service.job.KernelOptions;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Gives what {@code /v1/kernel} gives, or what its preview does. */
final class KernelCommand implements Command {
  private static final String OUTPUT = "--output";

  @Override
  public String name() {
    return "kernel";
  }

  @Override
  public Optional<Route> route() {
    return Optional.of(Route.PREVIEW);
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Prints a kernel's weights as JSON, or with -o draws the kernel.");
    spec.addOption(
        OptionSpec.builder("-o", OUTPUT)
            .type(String.class)
            .paramLabel("FILE")
            .description("A PNG file for the drawing, or - for standard output.")
            .build());
  }

  @Override
  public int run(ParseResult call, Session session) {
    if (call.hasMatchedOption(OUTPUT)) {
      draw(
          FileNames.named(call.matchedOptionValue(OUTPUT, "")),
          ApiOptions.parameters(call, Route.PREVIEW),
          session);
      return OK;
    }
    for (String name : Route.PREVIEW.parameters()) {
      if (!Route.KERNEL.parameters().contains(name)
          && call.hasMatchedOption(OptionNames.of(name))) {
        throw new UsageException(
            OptionNames.of(name) + " is for a drawing. Name its file with -o.");
      }
    }
    print(ApiOptions.parameters(call, Route.KERNEL), session);
    return OK;
  }

  private static void draw(Path file, Parameters given, Session session) {
    if (!Set.of("", "png").contains(FileNames.extension(file))) {
      throw new UsageException(
          "The drawing is a PNG file, so its name must end in .png. Leave out -o to print JSON.");
    }
    KernelOptions kernel = ApertureBinder.bind(given);
    Preview preview = PreviewBinder.bind(given);
    given.check();
    session
        .outputs()
        .write(
            file,
            out -> session.services().kernels().preview(kernel, preview, out, session::isStopped));
  }

  private static void print(Parameters given, Session session) {
    KernelOptions kernel = ApertureBinder.bind(given);
    double radius = KernelBinder.radius(given);
    double aspect = KernelBinder.aspect(given);
    given.check();
    KernelService kernels = session.services().kernels();
    session
        .outputs()
        .write(
            FileNames.STANDARD,
            out ->
                kernels.describe(
                    kernel, radius, aspect, report -> Json.write(report, out), session::isStopped));
  }
}
