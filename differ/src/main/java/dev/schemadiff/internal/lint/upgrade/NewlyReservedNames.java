package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.flavor.ReservedWords;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Locale;

/** Names that need quotes, or a database before them, only on the target. */
final class NewlyReservedNames {
  private NewlyReservedNames() {}

  static boolean isNewlyReserved(String name, Move move) {
    String word = name.toUpperCase(Locale.ROOT);
    return ReservedWords.contains(move.to, word) && !ReservedWords.contains(move.from, word);
  }

  static void report(Move move) {
    for (Named<SchemaObject> named : move.inspection.all(SchemaObject.class)) {
      Subject subject = Subject.of(named);
      String name = named.name().name();
      if (subject.kind().equals(ObjectKind.FUNCTION.noun())
          && BuiltInFunctions.has(move.to, name)
          && !BuiltInFunctions.has(move.from, name)) {
        move.report(
            UpgradeRules.RESERVED_NAME
                .finding(subject, subject + " has the name of a built-in function of " + move.to)
                .withNote("a call that does not name the database goes to the built-in one"));
      } else {
        check(subject, name, move);
      }
      if (named.object() instanceof Table table) {
        table.columnNames().forEach(column -> check(subject.column(column), column, move));
      }
    }
  }

  private static void check(Subject subject, String name, Move move) {
    if (isNewlyReserved(name, move)) {
      move.report(
          UpgradeRules.RESERVED_NAME
              .finding(subject, "the name of " + subject + " is a reserved word on " + move.to)
              .withNote("put it in backticks in every statement that names it"));
    }
  }
}
