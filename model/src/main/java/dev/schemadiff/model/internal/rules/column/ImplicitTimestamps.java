package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.ALTER_GIVES_TIMESTAMP_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.NOT_NULL_GENERATED_COLUMNS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Optional;

/**
 * What TIMESTAMP columns get while explicit_defaults_for_timestamp is off, as it is in MySQL 5.7
 * and before MariaDB 10.10.
 *
 * <pre>CREATE TABLE t (a TIMESTAMP, b TIMESTAMP)</pre>
 *
 * <p>Both become NOT NULL. The first gets DEFAULT and ON UPDATE CURRENT_TIMESTAMP, and the second
 * defaults to the zero date.
 */
public final class ImplicitTimestamps {
  private ImplicitTimestamps() {}

  static void makeNotNull(
      Column.Builder column, boolean statesNullability, Span at, Environment environment) {
    boolean exempt = column.generation != null && !environment.has(NOT_NULL_GENERATED_COLUMNS);
    boolean isImplicit =
        column.type.kind() == TypeKind.TIMESTAMP && !environment.explicitTimestamps();
    if (isImplicit && !statesNullability && !exempt) {
      column.nullable = false;
      environment.explain(
          at,
          () ->
              "column "
                  + quote(column.name)
                  + " is NOT NULL, as explicit_defaults_for_timestamp is off");
    }
  }

  public static void apply(TableDraft draft) {
    if (draft.environment.explicitTimestamps()) {
      return;
    }
    boolean first = true;
    for (Column column : List.copyOf(draft.table.columns)) {
      if (column.type().kind() != TypeKind.TIMESTAMP) {
        continue;
      }
      if (lacksDefault(column) && !isAsDumped(draft, column)) {
        giveDefault(draft, column, first);
      }
      first = false;
    }
  }

  private static boolean lacksDefault(Column column) {
    return !column.nullable()
        && column.generation() == null
        && column.defaultValue().equals(DefaultValue.NONE);
  }

  private static void giveDefault(TableDraft draft, Column column, boolean first) {
    boolean defined = draft.newColumns.containsKey(fold(column.name()));
    if (!defined && !draft.environment.has(ALTER_GIVES_TIMESTAMP_DEFAULT)) {
      applyToUntouchedColumn(draft, column, first);
    } else if (first && column.onUpdate() == null) {
      DefaultValue.Now now = new DefaultValue.Now(column.type().fractionDigits());
      draft.change(
          column,
          changed -> {
            changed.defaultValue = now;
            changed.onUpdate = now;
          });
      draft.environment.explain(
          draft.spanOf(column),
          () ->
              "column "
                  + quote(column.name())
                  + ", the first TIMESTAMP, gets DEFAULT and ON UPDATE "
                  + now);
    } else if (defined) {
      draft.change(column, changed -> changed.defaultValue = DefaultRules.zeroDate(column.type()));
      draft.environment.explain(
          draft.spanOf(column),
          () -> "column " + quote(column.name()) + " defaults to the zero date");
    }
  }

  /**
   * Whether a server wrote this definition. A dump shows every default that the server has given,
   * so a column without one has none. A server would also have written NOT NULL, so a column
   * without that was added by hand.
   */
  private static boolean isAsDumped(TableDraft draft, Column column) {
    return draft.environment.described()
        && draft.definitionOf(column).filter(written -> written.column().nullable()).isEmpty();
  }

  /**
   * MySQL gives no default to a column that the ALTER TABLE does not define. If it is the first
   * TIMESTAMP it still gets ON UPDATE. A later one is taken to default to the zero date, which
   * NO_ZERO_DATE refuses.
   *
   * <p>Neither happens to a column whose DEFAULT CURRENT_TIMESTAMP has been dropped. We know of
   * that only during the statement that drops it, so any refusal in a later statement is left to
   * the server.
   */
  private static void applyToUntouchedColumn(TableDraft draft, Column column, boolean first) {
    DefaultValue earlier =
        Optional.ofNullable(draft.before)
            .flatMap(table -> table.column(column.name()))
            .map(Column::defaultValue)
            .orElse(DefaultValue.NONE);
    if (earlier instanceof DefaultValue.Now || column.onUpdate() != null) {
      return;
    }
    if (first) {
      DefaultValue.Now now = new DefaultValue.Now(column.type().fractionDigits());
      draft.change(column, changed -> changed.onUpdate = now);
      draft.environment.explain(
          draft.at,
          () -> "column " + quote(column.name()) + ", the first TIMESTAMP, gets ON UPDATE " + now);
    } else if (!earlier.equals(DefaultValue.NONE) && draft.environment.mode().has("NO_ZERO_DATE")) {
      throw draft.at.error(
          "column "
              + quote(column.name())
              + " needs a default while explicit_defaults_for_timestamp is off and sql_mode has"
              + " NO_ZERO_DATE");
    }
  }
}
