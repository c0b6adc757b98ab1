package dev.defocus.cli;

import dev.defocus.cli.console.OptionNames;
import dev.defocus.cli.files.UsageException;
import dev.defocus.options.Suggestions;
import dev.defocus.options.Values;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses one command's arguments, and writes its help. */
record Syntax(Command command) {
  private static final String PROGRAM = "java -jar defocus.jar";
  private static final int HELP_COLUMNS = 100;

  private CommandSpec spec() {
    CommandSpec spec =
        CommandSpec.create().name(PROGRAM + " " + command.name()).interpolateVariables(false);
    command.describe(spec);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    spec.usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(HELP_COLUMNS)
        .longOptionsMaxWidth(28);
    return spec;
  }

  ParseResult parse(List<String> words) {
    CommandSpec spec = spec();
    command.route().ifPresent(route -> ApiOptions.addTo(spec, route));
    // A file's name may start with an at sign, or look like several short options.
    var parser =
        new CommandLine(spec).setExpandAtFiles(false).setPosixClusteredShortOptionsAllowed(false);
    try {
      return parser.parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      // A misspelt option is the likelier cause of whatever else seems to be missing.
      throw new UsageException(
          parser.getUnmatchedArguments().stream()
              .filter(word -> word.matches("(?s)-.+"))
              .map(word -> word.split("=", 2)[0])
              .map(name -> "Unknown option " + Values.quote(name) + ". " + advice(name, spec))
              .findFirst()
              .orElse(e.getMessage() + ". " + seeHelp()));
    }
  }

  private String advice(String unknown, CommandSpec spec) {
    if (unknown.equals("--sigma")) {
      return OptionNames.within(Suggestions.FOR_SIGMA);
    }
    List<String> known =
        spec.options().stream()
            .flatMap(option -> Stream.of(option.names()))
            .filter(name -> name.startsWith("--"))
            .toList();
    return command
        .route()
        .flatMap(route -> Suggestions.likely(unknown, route))
        .map(OptionNames::of)
        .or(() -> Suggestions.closest(unknown, known))
        .map(name -> "Did you mean " + name + "?")
        .orElse(
            unknown.startsWith("--") ? seeHelp() : "If it is a file, write ./ before its name.");
  }

  private String seeHelp() {
    return "See " + command.name() + " --help.";
  }

  String help() {
    CommandSpec spec = spec();
    command.route().ifPresent(route -> ApiOptions.addDescribedTo(spec, route));
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** The help that lists the commands. */
  static String overview(List<Command> commands) {
    CommandSpec spec = CommandSpec.create().name(PROGRAM);
    spec.usageMessage()
        .width(HELP_COLUMNS)
        .description(
            "Blurs images the way a lens does. With no command, it serves HTTP on port 8080.")
        .footer("%nCOMMAND --help lists a command's options, and --version names this build.");
    commands.forEach(
        command ->
            spec.addSubcommand(command.name(), new Syntax(command).spec().name(command.name())));
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }
}
