package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Plan;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.Terminals;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.flyway.internal.frontend.RenameDialog;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Asks the user at a terminal whether what a plan drops and adds is one thing renamed. */
final class RenameQuestions {
  private RenameQuestions() {}

  /** Whether a command that would refuse to discard data may ask first, as no flag has answered. */
  static boolean areWanted(boolean allowsDestructive, Flags flags, Console console) {
    return !allowsDestructive
        && Stream.of("--check", "--yes", "--expect")
            .allMatch(flag -> flags.value(flag).orElse("false").equals("false"))
        && arePossible(console);
  }

  /** A run whose output is piped or saved, or that a CI job has given a terminal, never asks. */
  private static boolean arePossible(Console console) {
    return console.environment().getOrDefault("CI", "").isEmpty()
        && console.outIsTerminal().getAsBoolean()
        && console.errIsTerminal().getAsBoolean()
        && (console.in() != System.in || Terminals.isTerminal(0));
  }

  /** The plan once every likely rename has its answer, if there is a terminal to ask at. */
  static Plan settle(ConfiguredLibrary library, Console console, Supplier<Plan> planner) {
    return RenameDialog.settle(
        library,
        question -> {
          if (!arePossible(console)) {
            return Optional.empty();
          }
          console.err().print(question);
          console.err().flush();
          return console.readLine();
        },
        planner);
  }
}
