package dev.schemadiff.internal.lint.change;

import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One statement of a new migration that has run on the catalog.
 *
 * @param at its place in the migration. For a statement that a procedure or a prepared statement
 *     comes to, that is the CALL or EXECUTE.
 * @param text its own text, into which the spans of its clauses point. That is {@code at} unless it
 *     {@link #isIndirect}.
 * @param dialect the flavor and the sql_mode in which it was read
 * @param names turns a name in the statement into the one that {@link Schema#all} gives
 * @param changes the statement and its changes. A renamed column or table is a rename. The names in
 *     the changes are those of {@link Schema#all}; those in the statement are as written.
 * @param edits every object that it has touched, such as the children of a renamed table
 * @param rows what it does to rows, if it is a TRUNCATE, DELETE or UPDATE
 * @param before gives the whole schema before it. Each call may copy a map of all objects.
 * @param after the same for the schema after it
 */
public record ExecutedStatement(
    Span at,
    Span text,
    Dialect dialect,
    UnaryOperator<ObjectName> names,
    StatementChanges changes,
    List<Journal.Edit> edits,
    @Nullable RowStatement rows,
    Supplier<Schema> before,
    Supplier<Schema> after) {
  public Statement statement() {
    return changes.statement();
  }

  /** Whether a procedure, a compound statement or a prepared statement has come to it. */
  public boolean isIndirect() {
    return !at.equals(text);
  }

  /** The statement as it was written, without a delimiter. */
  public String sql() {
    return text.batch().text().substring(text.start(), text.end());
  }
}
