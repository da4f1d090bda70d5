package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.flavor.Capability.REFERENCES_PRIVILEGE;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.ProgramStatement;
import dev.schemadiff.model.internal.live.Grants;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AdvanceSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateSequence;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.FillColumn;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.Renaming;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the privileges that a plan's statements need, and SHOW GRANTS does not list. */
final class NeededPrivileges {
  private final Grants grants;
  private final String database;
  private final LivePlan plan;
  private final Set<String> lacking = new LinkedHashSet<>();

  NeededPrivileges(Session session, LivePlan plan) throws SQLException {
    this.grants = new Grants(session.queries().column("SHOW GRANTS"));
    this.database =
        plan.migration().comparison().loneDatabase().orElse(session.database().database());
    this.plan = plan;
  }

  /** Each as in a GRANT statement, such as {@code ALTER ON `shop`.`users`}. */
  List<String> lacking() {
    for (Step step : plan.steps()) {
      ofTables(step);
      ofOthers(step.statement());
    }
    if (!plan.swaps().isEmpty()
        || plan.steps().stream().anyMatch(step -> Fills.keyOf(step).isPresent())) {
      ofNotes();
    }
    if (plan.swaps().hasPendingTables()) {
      ofRename(new Renaming(ObjectName.of(Notes.MARKER_BEFORE), ObjectName.of(Notes.MARKER_AFTER)));
    }
    return List.copyOf(lacking);
  }

  boolean mayKeepNotes() {
    ofNotes();
    return lacking.isEmpty();
  }

  private void ofNotes() {
    need(ObjectName.of(Notes.TABLE), "CREATE", "SELECT", "INSERT", "DELETE", "DROP");
  }

  private void ofTables(Step step) {
    Statement statement = step.statement();
    if (statement instanceof CreateTable create) {
      need(create.name(), "CREATE");
      create.elements().forEach(element -> ofForeignKey(element.value()));
    } else if (statement instanceof AlterTable alter) {
      need(alter.name(), "ALTER");
      step.clauses(AlterClause.AddElement.class).forEach(add -> ofForeignKey(add.element()));
      if (step.has(AlterClause.DropPartitions.class)) {
        need(alter.name(), "DROP");
      }
    } else if (statement instanceof RenameTables rename) {
      rename.renamings().forEach(this::ofRename);
    } else if (statement instanceof FillColumn fill) {
      need(fill.table(), "SELECT", "UPDATE");
    } else if (statement instanceof Statement.InsertRows insert) {
      need(insert.table(), "INSERT");
    } else if (statement instanceof CreateSequence create) {
      need(create.name(), "CREATE");
    } else if (statement instanceof AlterSequence alter) {
      need(alter.name(), "ALTER");
    } else if (statement instanceof AdvanceSequence advance) {
      need(advance.name(), "INSERT");
    }
  }

  private void ofRename(Renaming renaming) {
    need(renaming.from(), "ALTER", "DROP");
    need(renaming.to(), "CREATE", "INSERT");
  }

  private void ofForeignKey(TableElement element) {
    if (element instanceof TableElement.ForeignKeyDefinition key
        && plan.migration().comparison().flavor().has(REFERENCES_PRIVILEGE)) {
      need(key.reference().parent(), "REFERENCES");
    }
  }

  private void ofOthers(Statement statement) {
    if (statement instanceof DropObjects drop) {
      drop.names().forEach(name -> need(name, privilege(drop.kind(), "DROP", "ALTER ROUTINE")));
    } else if (statement instanceof AlterRoutine alter) {
      need(alter.name(), "ALTER ROUTINE");
    } else if (statement instanceof AlterDatabase) {
      need(ObjectName.of(""), "ALTER");
    }

    ProgramStatement.of(statement)
        .ifPresent(
            program -> {
              need(program.name(), privilege(program.kind(), "CREATE VIEW", "CREATE ROUTINE"));
              if (plan.migration()
                  .comparison()
                  .old()
                  .find(program.kind(), program.name())
                  .isPresent()) {
                need(program.name(), privilege(program.kind(), "DROP", "ALTER ROUTINE"));
              }
            });
  }

  /** TRIGGER and EVENT are named like their kinds. */
  private static String privilege(ObjectKind kind, String forRelations, String forRoutines) {
    if (kind.isRelation()) {
      return forRelations;
    }
    return kind.isRoutine() ? forRoutines : kind.name();
  }

  private void need(ObjectName object, String... privileges) {
    String home = requireNonNull(object.in(database).database());
    for (String privilege : privileges) {
      if (!grants.allows(privilege, home, object.name())) {
        boolean isOnDatabase =
            object.name().isEmpty() || privilege.matches(".* ROUTINE|TRIGGER|EVENT");
        lacking.add(privilege + " ON " + (isOnDatabase ? quote(home) + ".*" : object.in(database)));
      }
    }
  }
}
