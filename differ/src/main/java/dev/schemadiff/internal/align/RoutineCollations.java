package dev.schemadiff.internal.align;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.Ignore;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.parse.DeclaredTypes;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.Code;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A routine's parameters and variables take the database's default when it is created, and keep it
 * through ALTER DATABASE. This one still turns all but latin1 into question marks:
 *
 * <pre>
 * CREATE DATABASE shop CHARACTER SET latin1;
 * CREATE PROCEDURE shop.add_town(t VARCHAR(40)) INSERT INTO town VALUES (t);
 * ALTER DATABASE shop CHARACTER SET utf8mb4;
 * </pre>
 *
 * So it is created again, unless the new schema has it with the old default too.
 */
public final class RoutineCollations {
  private RoutineCollations() {}

  /** The new routine with the old one's default, so that the rest of the two can be compared. */
  static Program withOldCollation(Program old, Program fresh) {
    if (!(old instanceof Routine before) || !(fresh instanceof Routine after)) {
      return fresh;
    }
    return before.databaseCollation() != null && after.databaseCollation() != null
        ? after.with(copy -> copy.databaseCollation = before.databaseCollation())
        : fresh;
  }

  /** Gives each routine of the target that is to be created the default that it will then get. */
  public static Schema predict(
      Schema old, Schema fresh, Schema target, Selection selection, Options options) {
    if (target.all(Routine.class).isEmpty()) {
      return target;
    }
    return target.mapObjects(
        (name, object) -> {
          if (!(object instanceof Routine routine)
              || routine.databaseCollation() == null
              || !selection.selects(name, routine)) {
            return object;
          }
          Collation had = routine.databaseCollation();
          Collation wanted =
              fresh
                  .find(routine.kind(), name)
                  .map(Routine.class::cast)
                  .map(Routine::databaseCollation)
                  .orElse(had);
          boolean alike =
              wanted.equals(had)
                  || (options.ignores(Ignore.COLLATIONS) && wanted.charset() == had.charset());
          return alike && old.find(routine.kind(), name).equals(Optional.of(routine))
              ? routine
              : routine.with(
                  copy ->
                      copy.databaseCollation =
                          requireNonNull(target.databases().get(Schema.databaseOf(name)))
                              .collation());
        });
  }

  /** The variables of triggers and events keep the old default too. */
  static void warnOfTriggersAndEvents(Schema old, Schema target, Consumer<Diagnostic> warnings) {
    target
        .databases()
        .forEach(
            (name, database) -> {
              Database before = old.databases().get(name);
              if (before == null
                  || before.collation().charset() == database.collation().charset()) {
                return;
              }
              for (Program program : database.all(Program.class)) {
                boolean stays =
                    (program instanceof Trigger || program instanceof Event)
                        && program.equals(before.objects().get(program.key()));
                if (stays && DeclaredTypes.declareWithDatabaseDefault(program.text())) {
                  warnings.accept(
                      program
                          .origin()
                          .location()
                          .warning(
                              Code.ASSUMED_COLLATION,
                              "the variables of "
                                  + program.key()
                                  + " stay in "
                                  + before.collation().charset().id()
                                  + "; give them a CHARACTER SET, so that the plan creates it"
                                  + " again"));
                }
              }
            });
  }
}
