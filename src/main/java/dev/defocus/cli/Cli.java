package dev.defocus.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.cli.console.Failure;
import dev.defocus.cli.console.Messages;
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
import picocli.CommandLine.ParseResult;

/**
 * Runs the command that the arguments name, and turns what is thrown into a message and a status.
 */
public final class Cli {
  private static final List<Command> COMMANDS =
      List.of(new BlurCommand(), new InspectCommand(), new KernelCommand(), new ModelsCommand());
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
      return print(
          rest.isEmpty() ? Syntax.overview(COMMANDS) : new Syntax(command(rest.getFirst())).help());
    }
    Command command = command(first);
    var syntax = new Syntax(command);
    ParseResult call = syntax.parse(rest);
    if (call.isUsageHelpRequested()) {
      return print(syntax.help());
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

  private int print(String text) {
    var printer = new PrintStream(out, false, UTF_8);
    printer.print(text);
    return printer.checkError() ? Command.FAILED : Command.OK;
  }
}
