package dev.schemadiff.flyway.internal.frontend;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Plan;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Asks whether what a plan drops and adds is one thing renamed. */
public final class RenameDialog {
  private RenameDialog() {}

  /**
   * The plan once every likely rename has its answer. Each yes is added to the library's options,
   * and the plan is made again, as it may settle other renames or show new ones.
   *
   * @param ask shows a question, and gives the line that the user types
   */
  public static Plan settle(
      ConfiguredLibrary library, Function<String, Optional<String>> ask, Supplier<Plan> planner) {
    Plan plan = planner.get();
    Set<String> asked = new HashSet<>();
    List<String> confirmed = new ArrayList<>();
    Deque<String> open = new ArrayDeque<>(plan.likelyRenames());
    while (!open.isEmpty()) {
      String rename = open.remove();
      // A column of a table that is not renamed after all cannot be renamed either.
      boolean isMoot =
          asked.stream()
              .filter(earlier -> !confirmed.contains(earlier))
              .anyMatch(declined -> isColumnOf(rename, declined));
      if (!isMoot && asked.add(rename) && isConfirmed(rename, ask)) {
        confirmed.add(rename);
        library.addRename(rename);
        plan = planner.get();
        open = new ArrayDeque<>(plan.likelyRenames());
      }
    }
    if (!confirmed.isEmpty()) {
      library
          .settings()
          .warn(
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
  private static boolean isConfirmed(String rename, Function<String, Optional<String>> ask) {
    int equals = rename.lastIndexOf('=');
    String question =
        "Is "
            + rename.substring(0, equals)
            + " renamed to "
            + rename.substring(equals + 1)
            + "? If not, its data is dropped. [y/n] ";
    while (true) {
      String answer = fold(ask.apply(Quoting.oneLine(question)).orElse("n").strip());
      if (answer.matches("y|yes|n|no")) {
        return answer.startsWith("y");
      }
    }
  }
}
