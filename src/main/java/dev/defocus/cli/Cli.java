package dev.defocus.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.cli.console.Failure;
import dev.defocus.cli.console.Messages;
import dev.defocus.cli.console.OptionNames;
import dev.defocus.cli.console.Terminal;
import dev.defocus.cli.files.FileNames;
import dev.defocus.cli.files.UsageException;
import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.options.Suggestions;
import dev.defocus.options.Values;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Parses a command line, runs its command, and turns what is thrown into a message and a status.
 */
public final class Cli {
  private static final String PROGRAM = "java -jar defocus.jar";
  private static final List<Command> COMMANDS =
      List.of(new BlurCommand(), new InspectCommand(), new KernelCommand());
  private static final Set<String> HELP = Set.of("--help", "-h", "help");
  private static final Set<String> VERSION = Set.of("--version", "-V");

  private final Settings settings;
  private final InputStream in;
  private final OutputStream out;
  private final Messages messages;
  private final Supplier<String> version;

  Cli(
      Settings settings,
      InputStream in,
      OutputStream out,
      Messages messages,
      Supplier<String> version) {
    this.settings = settings;
    this.in = in;
    this.out = out;
    this.messages = messages;
    this.version = version;
  }

  /**
   * Whether the arguments are meant for a command. The service takes only options, so a misspelt
   * command is refused and does not start a server that a pipeline would wait on for ever.
   */
  public static boolean isCommand(String[] arguments) {
    for (String word : arguments) {
      if (HELP.contains(word) || VERSION.contains(word) || find(word).isPresent()) {
        return true;
      }
    }
    return arguments.length > 0 && !arguments[0].isEmpty() && !arguments[0].startsWith("-");
  }

  /** Runs a command on this process's own streams, and gives its exit status. */
  public static int run(String[] arguments, Supplier<String> version) {
    // Logback takes long to start, and would write to standard output, where a picture may go.
    System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    System.setProperty("java.awt.headless", "true");
    // With no locale Java would write ASCII, and so spoil the names of files.
    Charset charset = System.err.charset().equals(US_ASCII) ? UTF_8 : System.err.charset();
    var messages =
        new Messages(
            new PrintStream(new FileOutputStream(FileDescriptor.err), false, charset),
            Terminal::isOnStandardError);
    return new Cli(
            new Settings(System.getenv()),
            System.in,
            new FileOutputStream(FileDescriptor.out),
            messages,
            version)
        .run(FileNames.arguments(arguments));
  }

  int run(List<String> words) {
    try {
      return dispatch(words.getFirst(), words.subList(1, words.size()));
    } catch (UsageException e) {
      messages.error(String.valueOf(e.getMessage()));
      return Command.WRONG_CALL;
    } catch (RuntimeException e) {
      messages.error(Failure.of(e).detail());
      return e instanceof BadRequestException ? Command.WRONG_CALL : Command.FAILED;
    }
  }

  private int dispatch(String first, List<String> rest) {
    if (VERSION.contains(first)) {
      return print("Defocus " + version.get() + System.lineSeparator());
    }
    if (HELP.contains(first)) {
      return print(rest.isEmpty() ? overview() : help(command(rest.getFirst())));
    }
    Command command = command(first);
    ParseResult call = parse(command, rest);
    if (call.isUsageHelpRequested()) {
      return print(help(command));
    }
    try (var session = new Session(settings, in, out, messages)) {
      return command.run(call, session);
    }
  }

  private static Optional<Command> find(String word) {
    return COMMANDS.stream().filter(command -> command.name().equals(word)).findFirst();
  }

  private static Command command(String word) {
    List<String> names = COMMANDS.stream().map(Command::name).toList();
    return find(word)
        .orElseThrow(
            () ->
                new UsageException(
                    "%s is no command. %s"
                        .formatted(
                            Values.quote(word),
                            Suggestions.closest(word, names)
                                .map(name -> "Did you mean " + name + "?")
                                .orElse("Start with one of " + String.join(", ", names) + "."))));
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec =
        CommandSpec.create().name(PROGRAM + " " + command.name()).interpolateVariables(false);
    command.describe(spec);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    spec.usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(28);
    return spec;
  }

  private static ParseResult parse(Command command, List<String> words) {
    CommandSpec spec = spec(command);
    ApiOptions.addTo(spec, command.route());
    try {
      // A file's name may start with an at sign, or look like several short options.
      return new CommandLine(spec)
          .setExpandAtFiles(false)
          .setPosixClusteredShortOptionsAllowed(false)
          .parseArgs(words.toArray(String[]::new));
    } catch (UnmatchedArgumentException e) {
      throw new UsageException(
          e.isUnknownOption()
              ? unknownOption(e.getUnmatched().getFirst(), command, spec)
              : e.getMessage() + ". " + seeHelp(command));
    } catch (ParameterException e) {
      throw new UsageException(e.getMessage() + ". " + seeHelp(command));
    }
  }

  private static String unknownOption(String word, Command command, CommandSpec spec) {
    String name = word.split("=", 2)[0];
    String advice =
        Suggestions.likely(name, command.route())
            .map(OptionNames::of)
            .or(
                () ->
                    Suggestions.closest(
                        name,
                        spec.options().stream()
                            .flatMap(option -> Stream.of(option.names()))
                            .filter(known -> known.startsWith("--"))
                            .toList()))
            .map(known -> "Did you mean " + known + "?")
            .orElse(
                name.startsWith("--")
                    ? seeHelp(command)
                    : "If it is a file, write ./ before its name.");
    return "Unknown option " + Values.quote(name) + ". " + advice;
  }

  private static String seeHelp(Command command) {
    return "See " + command.name() + " --help.";
  }

  private static String help(Command command) {
    CommandSpec spec = spec(command);
    ApiOptions.addDescribedTo(spec, command.route());
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static String overview() {
    CommandSpec spec = CommandSpec.create().name(PROGRAM);
    spec.usageMessage()
        .width(100)
        .description(
            "Blurs images the way a lens does. With no command, it serves HTTP on port 8080.")
        .footer("%nCOMMAND --help lists a command's options, and --version names this build.");
    COMMANDS.forEach(
        command -> spec.addSubcommand(command.name(), spec(command).name(command.name())));
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private int print(String text) {
    var printer = new PrintStream(out, false, UTF_8);
    printer.print(text);
    return printer.checkError() ? Command.FAILED : Command.OK;
  }
}
