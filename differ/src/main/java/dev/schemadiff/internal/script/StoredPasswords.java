package dev.schemadiff.internal.script;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.stream.Stream;

/**
 * Refuses to print a table whose connection holds a password: a masked one would break the table.
 */
final class StoredPasswords {
  private StoredPasswords() {}

  static void requireNoneIn(Step step) {
    if (step.statement() instanceof CreateTable create) {
      requireNoneIn(create.settings().value(), create.name());
    } else if (step.statement() instanceof AlterTable alter) {
      step.clauses(SetOptions.class)
          .forEach(clause -> requireNoneIn(clause.settings(), alter.name()));
    }
  }

  private static void requireNoneIn(TableSettings settings, ObjectName table) {
    if (Stream.concat(
            Stream.ofNullable(settings.options().get(TableOption.CONNECTION)),
            settings.engineOptions().stream().map(option -> option.written().value()))
        .anyMatch(value -> !Passwords.mask(value).equals(value))) {
      throw Messages.error(
          Code.CANNOT_PLAN,
          Messages.PROGRAM,
          "the connection of table "
              + table
              + " holds a password, which is never printed; use CREATE SERVER for it, or leave the"
              + " table out with ",
          SettingName.EXCLUDE);
    }
  }
}
