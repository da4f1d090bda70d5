package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.regex.Pattern;

/**
 * The errors for a migration that cannot be replayed. An applied migration cannot be edited, so
 * each says how to skip it or give a stand-in.
 */
final class ReplayErrors {
  private static final Pattern DDL =
      Pattern.compile(
          "(?i)\\b(ALTER|CREATE|DROP|RENAME)\\s+(TABLE|(UNIQUE\\s+)?INDEX|VIEW|TRIGGER|PROCEDURE|FUNCTION|OR\\s+REPLACE)\\b");

  private ReplayErrors() {}

  static SchemaException forRefusal(Refusal refusal, MigrationScript script) {
    if (refusal.isUnknowable()) {
      return Messages.withAdvice(
          refusal,
          "Write the DDL that this migration comes to in a file, and pass ",
          standIn(script),
          ".");
    }
    if (refusal.isMissingObject()) {
      return Messages.withAdvice(
          refusal,
          "If the database had objects before its first migration, pass ",
          SettingName.STAND_IN.with("0", "FILE"),
          " with their DDL. If only this migration is read wrongly, pass ",
          standIn(script),
          " with the DDL that it comes to.");
    }
    return Messages.withAdvice(
        refusal,
        "If Flyway runs this migration, check ",
        SettingName.FLAVOR,
        " and ",
        SettingName.SQL_MODE,
        ", or pass ",
        standIn(script),
        " with the DDL that it comes to.");
  }

  /** For a migration in Java, Kotlin or another language. */
  static SchemaException forCode(MigrationScript script) {
    String file = script.file().name();
    String className = file.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
    boolean showsDdl = DDL.matcher(new String(script.file().bytesInFull(), UTF_8)).find();
    return withCure(
        Messages.error(
            Code.CANNOT_BE_KNOWN,
            file,
            "migration " + quote(className) + " is code, which schemadiff cannot run"),
        script,
        !showsDdl);
  }

  static SchemaException forCondition(MigrationScript script) {
    return withCure(
        Messages.error(
            Code.CANNOT_BE_KNOWN,
            script.file().name() + ".conf",
            "schemadiff cannot work out shouldExecute"),
        script,
        true);
  }

  private static SchemaException withCure(
      SchemaException error, MigrationScript script, boolean mayChangeNothing) {
    SettingName.Mention skip = SettingName.SKIP_MIGRATION.with(Substitutes.keyOf(script));
    return Messages.withAdvice(
        error,
        "Write the DDL that it comes to in a file, and pass ",
        standIn(script),
        ".",
        mayChangeNothing ? Message.of(" If it changes no schema, pass ", skip, " instead.") : "");
  }

  private static SettingName.Mention standIn(MigrationScript script) {
    return SettingName.STAND_IN.with(Substitutes.keyOf(script), "FILE");
  }
}
