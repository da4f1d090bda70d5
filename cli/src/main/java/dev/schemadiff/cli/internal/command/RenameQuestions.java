package dev.schemadiff.cli.internal.command;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Plan;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.cli.internal.terminal.Terminals;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Asks the user at a terminal whether what a plan drops and adds is one thing renamed. */
final class RenameQuestions {
  private RenameQuestions() {}

  /** Whether a command that would refuse to discard data may ask first, as no flag has answered. */
  static boolean areWanted(Flags flags, Console console) {
    return Stream.of("--check", "--yes", "--expect", "--allow-destructive")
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

  /**
   * The plan once every likely rename has its answer. Each yes is added to the library's options,
   * and the plan is made again, as it may settle other renames or show new ones.
   */
  static Plan settle(ConfiguredLibrary library, Console console, Supplier<Plan> planner) {
    Plan plan = planner.get();
    Set<String> asked = new HashSet<>();
    List<String> confirmed = new ArrayList<>();
    Deque<String> open = new ArrayDeque<>(plan.likelyRenames());
    while (!open.isEmpty() && arePossible(console)) {
      String rename = open.remove();
      // A column of a table that is not renamed after all cannot be renamed either.
      boolean isMoot =
          asked.stream()
              .filter(earlier -> !confirmed.contains(earlier))
              .anyMatch(declined -> isColumnOf(rename, declined));
      if (!isMoot && asked.add(rename) && isConfirmed(rename, console)) {
        confirmed.add(rename);
        library.addRename(rename);
        plan = planner.get();
        open = new ArrayDeque<>(plan.likelyRenames());
      }
    }
    if (!confirmed.isEmpty()) {
      console.warn(
          Messages.note(
              Code.RENAME_HINT,
              Messages.PROGRAM,
              SettingName.RENAME.with(String.join(",", confirmed)),
              " gives the same answers"));
    }
    return plan;
  }

  /** Whether {@code writer.name=x} is about the table that {@code author=writer} would make. */
  private static boolean isColumnOf(String rename, String ofTable) {
    int equals = ofTable.lastIndexOf('=');
    String database = ofTable.substring(0, ofTable.lastIndexOf('.', equals) + 1);
    return rename.startsWith(database + ofTable.substring(equals + 1) + ".");
  }

  /** The end of the input is a no. */
  private static boolean isConfirmed(String rename, Console console) {
    int equals = rename.lastIndexOf('=');
    String question =
        "Is "
            + rename.substring(0, equals)
            + " renamed to "
            + rename.substring(equals + 1)
            + "? If not, its data is dropped. [y/n] ";
    while (true) {
      console.err().print(Quoting.oneLine(question));
      console.err().flush();
      String answer = fold(console.readLine().orElse("n").strip());
      if (answer.matches("y|yes|n|no")) {
        return answer.startsWith("y");
      }
    }
  }
}
