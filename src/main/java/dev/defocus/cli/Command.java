package dev.defocus.cli;

import dev.defocus.options.Route;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** One of the words that may follow the jar's name. */
interface Command {
  int OK = 0;
  int FAILED = 1;
  int WRONG_CALL = 2;

  String name();

  /** The route whose parameters are this command's options, if there is one. */
  Optional<Route> route();

  /** Adds the command's description, and its arguments that are no parameters of the route. */
  void describe(CommandSpec spec);

  /** Gives the exit status. */
  int run(ParseResult call, Session session);
}
