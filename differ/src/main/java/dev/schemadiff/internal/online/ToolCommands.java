package dev.schemadiff.internal.online;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;

/**
 * The part of the shell script that differs between the online tools. It may use the functions and
 * variables that {@link OnlineScript} defines first.
 */
interface ToolCommands {
  /** Adds what speaks against this tool alone. */
  default void examine(TableDiff diff, OnlineVerdict verdict) {}

  /** The commands that run an ALTER TABLE's clauses, with their safeguards. */
  String run(TableDiff diff, String clauses);

  /** Whether those commands use the client too. */
  boolean usesClient(TableDiff diff);

  /** The commands that settle $host and $port, so that the tool and the client reach one server. */
  String chooseServer(boolean usesTool, boolean usesClient);

  /** More options for the client, each after a space. */
  default String clientOptions() {
    return "";
  }

  /** The table's database, as a word of the script. */
  static String database(TableDiff diff) {
    String name = diff.name().database();
    return name == null ? "\"$DATABASE\"" : Shell.word(name);
  }

  /** A command that fails if any row meets one of the conditions. */
  static String refuseRows(TableDiff diff, List<String> conditions, String problem) {
    return "refuse_rows "
        + Shell.word(
            "SELECT COUNT(*) FROM " + diff.name() + " WHERE " + String.join(" OR ", conditions))
        + " \\\n  "
        + Shell.word("of table " + Quoting.oneLine(diff.name().toString()) + " " + problem);
  }
}
