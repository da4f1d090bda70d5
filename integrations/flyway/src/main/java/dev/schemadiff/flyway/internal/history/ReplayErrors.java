package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.regex.Pattern;

/** What to do about a migration that cannot be replayed. An applied one cannot be edited. */
final class ReplayErrors {
  private static final Pattern DDL =
      Pattern.compile(
          "(?i)\\b(ALTER|CREATE|DROP|RENAME)\\s+(TABLE|(UNIQUE\\s+)?INDEX|VIEW|TRIGGER|PROCEDURE|FUNCTION|OR\\s+REPLACE)\\b");

  private ReplayErrors() {}

  static SchemaException forRefusal(Refusal refusal, MigrationScript script) {
    String cure;
    if (refusal.isUnknowable()) {
      cure =
          "Write the DDL that this migration comes to in a file, and pass " + standIn(script) + ".";
    } else if (refusal.isMissingObject()) {
      cure =
          "If the database had objects before its first migration, pass --stand-in 0=FILE with"
              + " their DDL. If only this migration is read wrongly, pass "
              + standIn(script)
              + " with the DDL that it comes to.";
    } else {
      cure =
          "If Flyway runs this migration, check --flavor and --sql-mode, or pass "
              + standIn(script)
              + " with the DDL that it comes to.";
    }
    return new SchemaException(refusal.getMessage() + "\n" + Quoting.oneLine(cure));
  }

  /** For a migration in Java, Kotlin or another language. */
  static SchemaException forCode(MigrationScript script) {
    String file = script.file().name();
    String className = file.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
    boolean showsDdl = DDL.matcher(new String(script.file().bytesInFull(), UTF_8)).find();
    return withCure(
        Messages.error(
            file, "migration " + quote(className) + " is code, which schemadiff cannot run"),
        script,
        !showsDdl);
  }

  static SchemaException forCondition(MigrationScript script) {
    return withCure(
        Messages.error(script.file().name() + ".conf", "schemadiff cannot work out shouldExecute"),
        script,
        true);
  }

  private static SchemaException withCure(
      SchemaException error, MigrationScript script, boolean mayChangeNothing) {
    return new SchemaException(
        error.getMessage()
            + "\n"
            + Quoting.oneLine(
                "Write the DDL that it comes to in a file, and pass "
                    + standIn(script)
                    + "."
                    + (mayChangeNothing
                        ? " If it changes no schema, pass --skip-migration "
                            + Substitutes.keyOf(script)
                            + " instead."
                        : "")));
  }

  private static String standIn(MigrationScript script) {
    return "--stand-in " + Substitutes.keyOf(script) + "=FILE";
  }
}
