package dev.schemadiff.cli.internal;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Source;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Turns arguments into sources. */
final class Sources {
  private final Console console;
  private boolean stdinTaken;

  Sources(Console console) {
    this.console = console;
  }

  Source open(String argument) {
    if (argument.equals("-")) {
      if (stdinTaken) {
        throw Console.failure("only one source can be the standard input");
      }
      stdinTaken = true;
      return Source.ofStream("(stdin)", console.in());
    }
    if (argument.matches("(?s)\\w+(:\\w+)?://.*")) {
      throw Console.failure("a source is a file, a folder or -, not a URL");
    }
    if (argument.isEmpty()) {
      throw Console.failure("a source's name is empty");
    }
    try {
      return Source.of(Path.of(argument));
    } catch (InvalidPathException e) {
      throw Console.failure(quote(argument) + " is not a path: " + e.getReason());
    }
  }
}
