package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A statement that bears on a schema. */
public sealed interface Statement {
  /** A statement that changes no schema itself, but may decide which DDL runs. */
  sealed interface Interpreted extends Statement {}

  /** What CREATE does when the name is taken. */
  enum IfPresent {
    FAIL,
    SKIP,
    REPLACE
  }

  /** The options of CREATE and ALTER DATABASE. An empty comment removes the comment. */
  record DatabaseSettings(
      CharsetSpec charset, @Nullable Boolean encrypted, @Nullable String comment) {}

  /** CREATE DATABASE. */
  record CreateDatabase(String name, IfPresent ifPresent, DatabaseSettings settings)
      implements Statement {}

  /** ALTER DATABASE, of the current one if the name is null. */
  record AlterDatabase(@Nullable String name, DatabaseSettings settings) implements Statement {}

  /** DROP DATABASE. */
  record DropDatabase(String name, boolean ifExists) implements Statement {}

  /** USE. */
  record UseDatabase(String name) implements Statement {}

  /**
   * One part of SET. The value is null where a statement on rows gives it. A routine's local
   * variable is held as a system variable, as neither has an {@code @}.
   */
  record Assignment(Variable variable, @Nullable SqlText value) {}

  /** SET. */
  record SetVariables(List<Assignment> assignments) implements Interpreted {}

  /** A query, without its INTO clause, and the variables which that lists. */
  record RunQuery(SqlText text, List<Variable> targets) implements Interpreted {
    public boolean setsVariables() {
      return !targets.isEmpty() || text.text().contains(":=");
    }
  }

  /** MariaDB's SET STATEMENT … FOR. */
  record WithVariables(List<Assignment> assignments, Statement statement) implements Interpreted {}

  /** CREATE TABLE, with the query of CREATE TABLE … SELECT. */
  record CreateTable(
      ObjectName name,
      IfPresent ifPresent,
      List<Located<TableElement>> elements,
      Located<TableSettings> settings,
      @Nullable Located<PartitionClause> partitioning,
      @Nullable Located<SqlText> query,
      Origin origin)
      implements Statement {}

  /** CREATE TABLE … LIKE. */
  record CreateTableLike(ObjectName name, IfPresent ifPresent, ObjectName model, Origin origin)
      implements Statement {}

  /** CREATE TEMPORARY TABLE, which hides any table of that name until it is dropped. */
  record CreateTemporaryTable(ObjectName name) implements Statement {}

  /** ALTER TABLE, and CREATE and DROP INDEX. */
  record AlterTable(
      ObjectName name,
      boolean ifExists,
      List<Located<AlterClause>> clauses,
      List<Located<AlterDirective>> directives)
      implements Statement {
    public AlterTable(ObjectName name, boolean ifExists, List<Located<AlterClause>> clauses) {
      this(name, ifExists, clauses, List.of());
    }

    public static AlterTable of(ObjectName name, List<? extends AlterClause> clauses) {
      return new AlterTable(
          name, false, clauses.stream().map(Located::<AlterClause>nowhere).toList());
    }
  }

  /**
   * The UPDATE that gives a column a value where it is NULL.
   *
   * @param backfill the value, or null for the column's default
   * @param timestamps the columns with ON UPDATE CURRENT_TIMESTAMP, which are to keep their values
   */
  record FillColumn(
      ObjectName table, String column, @Nullable FillValue backfill, List<String> timestamps)
      implements Statement {}

  /**
   * The expression of a backfill.
   *
   * @param readsNewTable whether it reads a table by a name that the plan has given it
   */
  record FillValue(String sql, boolean mayBeNull, boolean readsNewTable) {}

  /**
   * An INSERT of a plan.
   *
   * @param verb INSERT, INSERT IGNORE or REPLACE
   * @param rows each as SQL in brackets. There are none if a query gives them.
   * @param rest that query, or what follows the rows
   */
  record InsertRows(
      ObjectName table, String verb, List<String> columns, List<String> rows, String rest)
      implements Statement {}

  /** One pair of RENAME TABLE. */
  record Renaming(ObjectName from, ObjectName to) {}

  /** RENAME TABLE. */
  record RenameTables(List<Renaming> renamings, boolean ifExists) implements Statement {}

  /** DROP of objects of one kind. */
  record DropObjects(ObjectKind kind, List<ObjectName> names, boolean ifExists, boolean temporary)
      implements Statement {
    public DropObjects(ObjectKind kind, ObjectName name) {
      this(kind, List.of(name), false, false);
    }
  }

  /** CREATE SEQUENCE. A setting that is empty takes its default. */
  record CreateSequence(
      ObjectName name,
      IfPresent ifPresent,
      @Nullable DataType type,
      Map<Sequence.Setting, Optional<BigInteger>> settings,
      TableSettings table,
      Origin origin)
      implements Statement {}

  /** ALTER SEQUENCE. */
  record AlterSequence(
      ObjectName name,
      boolean ifExists,
      @Nullable DataType type,
      Map<Sequence.Setting, Optional<BigInteger>> settings,
      boolean restarts)
      implements Statement {}

  /** SETVAL, which makes a value a sequence's next unless the sequence is already past it. */
  record AdvanceSequence(ObjectName name, BigInteger value) implements Statement {}

  /** CREATE VIEW, and ALTER VIEW, which replaces one that must exist. */
  record CreateView(ObjectName name, IfPresent ifPresent, boolean alter, View view)
      implements Statement {}

  /** CREATE PROCEDURE or FUNCTION. */
  record CreateRoutine(
      ObjectName name, IfPresent ifPresent, Routine routine, CharsetSpec resultCharset)
      implements Statement {}

  /** ALTER PROCEDURE or FUNCTION. What is null stays; an empty comment removes the comment. */
  record AlterRoutine(
      ObjectKind kind,
      ObjectName name,
      Routine.@Nullable Access access,
      @Nullable Boolean invoker,
      @Nullable String comment)
      implements Statement {}

  /** FOLLOWS or PRECEDES. */
  record TriggerPlace(boolean follows, String other) {}

  /** CREATE TRIGGER. */
  record CreateTrigger(
      ObjectName name, IfPresent ifPresent, Trigger trigger, @Nullable TriggerPlace place)
      implements Statement {}

  /** CREATE EVENT. */
  record CreateEvent(ObjectName name, IfPresent ifPresent, Event event) implements Statement {}

  /** ALTER EVENT. What is null stays; an empty comment removes the comment. */
  record AlterEvent(
      ObjectName name,
      @Nullable String definer,
      Event.@Nullable Schedule schedule,
      @Nullable Boolean preserve,
      @Nullable ObjectName renameTo,
      Event.@Nullable Status status,
      @Nullable String comment,
      @Nullable Body body)
      implements Statement {}

  /** CALL, which matters where the procedure runs DDL. */
  record CallProcedure(ObjectName name, List<SqlText> arguments) implements Interpreted {}

  /** PREPARE. */
  record Prepare(String name, SqlText text) implements Interpreted {}

  /** MariaDB's compound statement outside a stored program. */
  record RunBlock(SqlText body) implements Interpreted {}

  /** EXECUTE of a prepared statement, or EXECUTE IMMEDIATE of a text, with what USING lists. */
  record Execute(@Nullable String name, @Nullable SqlText text, List<SqlText> arguments)
      implements Interpreted {}

  /** A statement that is no part of a schema, with a warning if a user might think that it is. */
  record PassOver(@Nullable String warning) implements Statement {}
}
