package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Older servers give each TIMESTAMP NOT NULL a default unless a variable tells them not to. */
public final class TimestampWithoutDefault implements TableVariable {
  @Override
  public Releases releases() {
    return Releases.ALL.except(Capability.EXPLICIT_TIMESTAMP_DEFAULTS.releases());
  }

  @Override
  public String change() {
    return "A `TIMESTAMP NOT NULL` is to have no default";
  }

  @Override
  public String problem() {
    return "The server would give it one.";
  }

  @Override
  public String remedy() {
    return "`explicit_defaults_for_timestamp` is `ON`.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (seen TIMESTAMP NOT NULL);
    """;
  }

  @Override
  public String caseName() {
    return "timestamp-that-loses-now-gets-nothing";
  }

  @Override
  public String variable() {
    return "explicit_defaults_for_timestamp";
  }

  @Override
  public String value(String otherwise) {
    return "ON";
  }

  @Override
  public boolean isNeeded(Statement statement, @Nullable Table before, Table after, Flavor flavor) {
    return after.columns().stream()
        .filter(column -> column.type().kind() == TypeKind.TIMESTAMP && !column.nullable())
        .anyMatch(
            column ->
                column.generation() == null && column.defaultValue().equals(DefaultValue.NONE));
  }
}
