package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.DATABASE_COMMENT;
import static dev.schemadiff.model.internal.flavor.Capability.DATABASE_ENCRYPTION;

import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import java.util.List;

/** What becomes of the settings of each database that the source declares, and of its sequences. */
final class DatabaseReport {
  private DatabaseReport() {}

  static void report(Move move) {
    move.inspection
        .schema()
        .databases()
        .forEach(
            (name, database) -> {
              if (database.declared().value()) {
                report(name, database, move);
              }
            });
    for (Named<Sequence> sequence : move.inspection.all(Sequence.class)) {
      Statement create =
          Definitions.create(sequence.name(), sequence.object(), IfPresent.FAIL, move.from);
      new TargetServer(move)
          .run(create)
          .ifPresent(
              refusal ->
                  move.report(move.refusal(UpgradeRules.REFUSED, Subject.of(sequence), refusal)));
    }
  }

  private static void report(String name, Database database, Move move) {
    Subject subject = Subject.database(name);
    Collation collation = database.collation();
    if (MovedCollations.isUnknown(collation, move)) {
      CharsetSpec shared = CharsetSpec.of(MovedCollations.shared(collation, move), move.from);
      move.report(
          MovedCollations.refusal(subject, List.of(collation), move)
              .withFix(alter(name, new DatabaseSettings(shared, null, null), move)));
    } else {
      MovedCollations.change(subject, List.of(collation), move).ifPresent(move::report);
    }
    if (database.comment() != null && move.loses(DATABASE_COMMENT)) {
      move.report(
          move.refusal(subject, 1064, "comment", "a database has no COMMENT there")
              .withNote("the fix removes the comment")
              .withFix(alter(name, new DatabaseSettings(CharsetSpec.NONE, null, ""), move)));
    }
    if (database.encrypted() && move.loses(DATABASE_ENCRYPTION)) {
      move.report(
          UpgradeRules.STORED_DIFFERENTLY.finding(
              subject, "on " + move.to + ", " + subject + " does not encrypt its new tables"));
    }
  }

  private static String alter(String name, DatabaseSettings settings, Move move) {
    return move.script(
        List.of(Step.of(new AlterDatabase(name.equals(Schema.UNNAMED) ? null : name, settings))));
  }
}
