package dev.schemadiff.internal.lint.place;

import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import org.jspecify.annotations.Nullable;

/** What one statement has made of an object. {@code before} is null if it has created it. */
public record Version(
    Located<Statement> statement, @Nullable SchemaObject before, SchemaObject after) {
  /**
   * Whether the statement is about this object. It is not if it only follows from a change to
   * another, as a foreign key follows when its parent is renamed.
   */
  public boolean isOwn() {
    if (before == null || !before.name().equals(after.name()) || defines()) {
      return true;
    }
    if (statement.value() instanceof Statement.AlterTable alter) {
      return after instanceof Table && alter.name().name().equalsIgnoreCase(before.name());
    }
    return statement.value() instanceof Statement.AlterRoutine
        || statement.value() instanceof Statement.AlterEvent
        || statement.value() instanceof Statement.AlterSequence;
  }

  /** Whether the statement holds the object's whole definition, or its new body. */
  boolean defines() {
    boolean hasNewBody =
        statement.value() instanceof Statement.AlterEvent alter && alter.body() != null;
    return before == null
        || !before.origin().location().equals(after.origin().location())
        || hasNewBody;
  }

  /** The object's name in the statement, or else the statement's start. */
  Span name() {
    return statement.at().findFirst(after.name());
  }
}
