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
 */
public final class ImplicitTimestamps {
  private ImplicitTimestamps() {}

  static void makeNotNull(
      Column.Builder column, boolean statesNull, Span at, Environment environment) {
    boolean exempt = column.generation != null && !environment.has(NOT_NULL_GENERATED_COLUMNS);
    if (column.type.kind() == TypeKind.TIMESTAMP
        && !environment.explicitTimestamps()
        && !statesNull
        && !exempt) {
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
      boolean lacksDefault =
          !column.nullable()
              && column.generation() == null
              && column.defaultValue().equals(DefaultValue.NONE)
              && !isServersOwn(draft, column);
      boolean defined = draft.newColumns.containsKey(fold(column.name()));
      if (lacksDefault && !defined && !draft.environment.has(ALTER_GIVES_TIMESTAMP_DEFAULT)) {
        carry(draft, column, first);
      } else if (lacksDefault && first && column.onUpdate() == null) {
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
      } else if (lacksDefault && defined) {
        draft.change(
            column, changed -> changed.defaultValue = DefaultRules.zeroDate(column.type()));
        draft.environment.explain(
            draft.spanOf(column),
            () -> "column " + quote(column.name()) + " defaults to the zero date");
      }
      first = false;
    }
  }

  /**
   * A server shows every default that it has given, so a dump without one means none. A column that
   * does not say NOT NULL was not written by a server.
   */
  private static boolean isServersOwn(TableDraft draft, Column column) {
    return draft.environment.described()
        && draft.definitionOf(column).filter(written -> written.column().nullable()).isEmpty();
  }

  /**
   * MySQL gives no default to a column that ALTER TABLE does not define. The first still gets ON
   * UPDATE, and a later one counts as zero. Neither happens to one that has lost DEFAULT NOW. The
   * model knows that only while it is dropped, so a later refusal is left to the server.
   */
  private static void carry(TableDraft draft, Column column, boolean first) {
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
