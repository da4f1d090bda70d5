package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.Causes;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The ways in which a statement may break an application that was written for the old schema. */
public final class BreakingChanges {
  private final List<Risk> risks = new ArrayList<>();

  private BreakingChanges() {}

  public static List<Risk> of(StatementChanges statement) {
    BreakingChanges found = new BreakingChanges();
    TableDiff diff = statement.diff();
    if (diff == null) {
      statement.effect().changes().forEach(change -> found.object(change, statement.statement()));
    } else if (!statement.maintainsPartitions()) {
      found.columns(diff);
      found.indexes(diff);
      found.foreignKeys(diff);
      found.engine(diff);
      statement
          .changes(Change.TableRenamed.class)
          .forEach(change -> found.object(change, statement.statement()));
    }
    return found.risks;
  }

  private void add(String reason, Change cause) {
    add(reason, Optional.of(cause));
  }

  private void add(String reason, Optional<Change> cause) {
    risks.add(new Risk(Risk.Kind.BREAKING, reason, cause));
  }

  private void object(Change change, Statement statement) {
    if (change instanceof Change.DatabaseDropped dropped) {
      add("removes database " + quote(dropped.name()), change);
    } else if (change instanceof Change.ObjectDropped dropped) {
      add("removes " + dropped.object().kind().noun() + " " + dropped.name(), change);
    } else if (change instanceof Change.TableRenamed renamed) {
      add("renames table " + renamed.oldName() + " to " + renamed.name(), change);
    } else {
      redefinition(statement).ifPresent(reason -> add(reason, change));
    }
  }

  /**
   * Whether a statement gives a view, program or sequence another behaviour. One that changes only
   * a comment or a schedule does not. OR REPLACE counts even if the old schema lacks the object, as
   * it is written only for one that may exist.
   */
  private static Optional<String> redefinition(Statement statement) {
    String reason = null;
    if (statement instanceof CreateView create && create.ifPresent() == IfPresent.REPLACE) {
      reason = "redefines view " + create.name();
    } else if (statement instanceof CreateRoutine create
        && create.ifPresent() == IfPresent.REPLACE) {
      reason = "redefines " + create.routine().key();
    } else if (statement instanceof CreateTrigger create
        && create.ifPresent() == IfPresent.REPLACE) {
      reason = "redefines trigger " + create.name();
    } else if (statement instanceof AlterEvent alter && alter.body() != null) {
      reason = "redefines event " + alter.name();
    } else if (statement instanceof AlterRoutine alter && alter.invoker() != null) {
      reason = "changes whose privileges " + alter.name() + " runs with";
    } else if (statement instanceof AlterSequence alter) {
      reason = "changes the values that sequence " + alter.name() + " gives";
    }
    return Optional.ofNullable(reason);
  }

  private void columns(TableDiff diff) {
    for (Change.ColumnDropped dropped : diff.changes(Change.ColumnDropped.class)) {
      add("removes column " + quote(dropped.column().name()), dropped);
    }
    for (Change.ColumnAdded added : diff.changes(Change.ColumnAdded.class)) {
      if (isRequired(added.column())) {
        add("an INSERT must now name column " + quote(added.column().name()), added);
      }
    }
    Causes causes = new Causes(diff);
    diff.changes(Change.OfKeptColumn.class).stream()
        .map(change -> new TableDiff.Kept(change.before(), change.after()))
        .distinct()
        .forEach(column -> column(column.old(), column.now(), causes));
    causes
        .first(Change.ColumnMoved.class)
        .ifPresent(
            move ->
                add("reorders columns, on which SELECT * and an INSERT without names rely", move));
  }

  private void column(Column old, Column now, Causes causes) {
    String title = "column " + quote(now.name());
    Optional<Change> redefinition = causes.ofColumn(now.name(), Change.ColumnRedefined.class);
    Optional<Change> retyping = causes.ofColumn(now.name(), Change.ColumnRetyped.class);
    if (!old.name().equalsIgnoreCase(now.name())) {
      add(
          "renames column " + quote(old.name()) + " to " + quote(now.name()),
          causes.ofColumn(now.name(), Change.ColumnRenamed.class));
    }
    if (isRequired(now) && !isRequired(old)) {
      add("an INSERT must now name " + title, redefinition);
    }
    if (!old.invisible() && now.invisible()) {
      add("SELECT * no longer returns " + title, redefinition);
    }
    if (renumbersMembers(old.type().members(), now.type().members())) {
      add("the members of " + title + " get other numbers, and sort differently", retyping);
    }
    if (old.collation() != null
        && now.collation() != null
        && !old.collation().equals(now.collation())) {
      add(title + " compares and sorts by another collation", retyping);
    }
  }

  /** An ENUM that is NOT NULL and has no default takes its first member, even in strict mode. */
  private static boolean isRequired(Column column) {
    boolean fillsItself = column.autoIncrement() || column.generation() != null;
    boolean takesFirstMember = !column.nullable() && column.type().kind() == TypeKind.ENUM;
    return column.defaultValue().equals(DefaultValue.NONE) && !fillsItself && !takesFirstMember;
  }

  private static boolean renumbersMembers(List<String> before, List<String> after) {
    return before.stream()
        .anyMatch(
            member -> after.contains(member) && after.indexOf(member) != before.indexOf(member));
  }

  /** A query may name an index in a hint, and rely on its being unique. */
  private void indexes(TableDiff diff) {
    if (!diff.has(Change.OfIndex.class)) {
      return;
    }
    for (Index old : diff.renamed().indexes().values()) {
      Index now = diff.after().indexes().get(fold(old.name()));
      if (!old.shape().hidden() && (now == null || promisesLess(now.shape(), old.shape()))) {
        add(
            "queries can no longer rely on index " + quote(old.name()),
            new Causes(diff).ofIndex(old));
      }
    }
  }

  private static boolean promisesLess(IndexShape now, IndexShape old) {
    return now.hidden() || (old.kind().isUnique() && !now.kind().isUnique());
  }

  /** A foreign key that only gets another name still does what it did. */
  private void foreignKeys(TableDiff diff) {
    for (ForeignKey old : diff.carried().foreignKeys().values()) {
      if (diff.after().foreignKeys().values().stream()
          .noneMatch(now -> now.reference().equals(old.reference()))) {
        add("removes foreign key " + quote(old.name()), new Causes(diff).ofForeignKey(old));
      }
    }
  }

  private void engine(TableDiff diff) {
    for (Change.EngineChanged change : diff.changes(Change.EngineChanged.class)) {
      if (change.before().equals(Engine.INNODB)) {
        add("the table leaves InnoDB, and its transactions", change);
      }
    }
  }
}
