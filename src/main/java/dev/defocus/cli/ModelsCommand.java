package dev.defocus.cli;

import dev.defocus.cli.files.FileException;
import dev.defocus.cli.files.UsageException;
import dev.defocus.cli.hub.Hub;
import dev.defocus.cli.hub.HubModel;
import dev.defocus.cli.hub.ModelPull;
import dev.defocus.cli.hub.PullException;
import dev.defocus.options.Route;
import dev.defocus.options.Values;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Downloads the models that {@code estimate} needs. */
final class ModelsCommand implements Command {
  private static final String PULL = "pull";
  private static final String REPLACE = "--replace";

  @Override
  public String name() {
    return "models";
  }

  @Override
  public Optional<Route> route() {
    return Optional.empty();
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .customSynopsis(spec.name() + " pull [--replace] [depth] [subject] [faces]")
        .description("Downloads the models that --estimate needs, with models pull.")
        .footer(
            "",
            "They go to the folder that DEFOCUS_MODELS names, or else to ~/.cache/defocus/models."
                + " They come from huggingface.co, or from the mirror that HF_ENDPOINT names."
                + " HTTPS_PROXY, HTTP_PROXY, ALL_PROXY and NO_PROXY are honoured.");
    spec.addPositional(
        PositionalParamSpec.builder()
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("WORD")
            .description("pull, and then the models to get; all three by default.")
            .build());
    spec.addOption(
        OptionSpec.builder(REPLACE)
            .description("Takes the place of a model that is already there.")
            .build());
  }

  @Override
  public int run(ParseResult call, Session session) {
    List<String> words = call.matchedPositionalValue(0, List.of());
    if (words.isEmpty() || !words.getFirst().equals(PULL)) {
      throw new UsageException("Write models pull, and after it any of depth, subject and faces.");
    }
    List<HubModel> named =
        words.stream()
            .skip(1)
            .flatMap(word -> Stream.of(word.split(",", -1)))
            .flatMap(ModelsCommand::named)
            .distinct()
            .toList();
    var pull =
        new ModelPull(
            new Hub(session.environment()),
            session.services().models(),
            session.outputs(),
            session.messages());
    int status = OK;
    for (HubModel model : named.isEmpty() ? HubModel.RECOMMENDED : named) {
      try {
        pull.pull(model, call.hasMatchedOption(REPLACE));
      } catch (PullException | FileException e) {
        session.messages().error(String.valueOf(e.getMessage()));
        status = FAILED;
      }
    }
    return status;
  }

  private static Stream<HubModel> named(String word) {
    List<HubModel> found =
        HubModel.RECOMMENDED.stream()
            .filter(
                model ->
                    List.of("all", model.kind().code())
                        .contains(word.strip().toLowerCase(Locale.ROOT)))
            .toList();
    if (found.isEmpty()) {
      throw new UsageException(
          Values.quote(word) + " is no model. Name depth, subject, faces or all.");
    }
    return found.stream();
  }
}
