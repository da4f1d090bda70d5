package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the column of each backfill, and keeps those that the plan has a use for. */
final class BackfillChoice {
  private final RowSources sources;
  private final Comparison comparison;
  private final Consumer<Diagnostic> warnings;

  BackfillChoice(RowSources sources, Consumer<Diagnostic> warnings) {
    this.sources = sources;
    this.comparison = sources.comparison();
    this.warnings = warnings;
  }

  /** The backfills by table, with their names as the target has them. */
  Map<ObjectName, List<Backfill>> byTable() {
    Map<ObjectName, List<Backfill>> found = new LinkedHashMap<>();
    for (Backfill given : comparison.options().rows().backfills()) {
      Named<Table> table = tableOf(given);
      Column column =
          table
              .object()
              .column(given.column())
              .orElseThrow(
                  () ->
                      missing(
                          given,
                          "table " + table.name() + " has no column " + quote(given.column()),
                          given.column(),
                          table.object().columnNames()));
      Backfill backfill = new Backfill(table.name(), column.name(), given.expression());
      Optional<String> idle = whyIdle(backfill);
      if (idle.isPresent()) {
        warnings.accept(
            Messages.warning(
                Code.UNUSED_SETTING,
                Messages.PROGRAM,
                backfill.title() + " is not used, as " + idle.get()));
      } else {
        requireFillable(backfill, table.object(), column);
        found.computeIfAbsent(table.name(), unused -> new ArrayList<>()).add(backfill);
      }
    }
    return found;
  }

  private Named<Table> tableOf(Backfill backfill) {
    String name = comparison.server().stored(backfill.table().name());
    List<Named<Table>> all = comparison.fresh().all(Table.class);
    List<Named<Table>> named =
        all.stream()
            .filter(
                table ->
                    table.name().name().equals(name)
                        && isIn(table.name(), backfill.table().database()))
            .toList();
    if (named.size() > 1) {
      throw Messages.error(
          Code.AMBIGUOUS_DATABASE,
          "several databases have the table of "
              + backfill.title()
              + "; write DATABASE.TABLE.COLUMN");
    }
    return named.stream()
        .findFirst()
        .orElseThrow(
            () ->
                missing(
                    backfill,
                    "there is no table " + backfill.table(),
                    name,
                    all.stream().map(table -> table.name().name()).toList()));
  }

  private boolean isIn(ObjectName table, @Nullable String database) {
    if (database == null) {
      return true;
    }
    String stored = comparison.server().stored(database);
    return table.database() != null
        ? stored.equals(table.database())
        : comparison.reading().sides().stream()
            .anyMatch(
                side ->
                    side.schema().databases().containsKey(stored)
                        || side.source().databaseName().equals(Optional.of(stored)));
  }

  private static SchemaException missing(
      Backfill backfill, String what, String name, List<String> known) {
    return Messages.error(
        Code.MISSING_OBJECT,
        backfill.title()
            + " fits nothing in the new schema: "
            + what
            + Names.nearest(name, known)
                .filter(near -> !near.equals(name))
                .map(near -> "; did you mean " + quote(near) + "?")
                .orElse(""));
  }

  private Optional<String> whyIdle(Backfill backfill) {
    Optional<Table> after =
        comparison
            .target()
            .table(backfill.table())
            .filter(table -> table.column(backfill.column()).isPresent());
    if (after.isEmpty()) {
      return Optional.of("the column is left out of the comparison");
    }
    Optional<ObjectName> oldName = sources.oldName(ObjectKind.TABLE, backfill.table());
    if (oldName.isEmpty()) {
      return Optional.of("the table is new, and has no rows");
    }
    TableDiff diff =
        TableDiff.of(
            backfill.table(),
            comparison.old().table(oldName.get()).orElseThrow(),
            after.get(),
            comparison.renames().columns().getOrDefault(backfill.table(), Map.of()));
    boolean staysNullable = after.get().column(backfill.column()).orElseThrow().nullable();
    return diff.source(backfill.column())
        .filter(old -> !old.nullable() || (staysNullable && !Backfill.isPending(old)))
        .map(
            old ->
                "the column is not new, and "
                    + (old.nullable() ? "does not become NOT NULL" : "has no NULL"));
  }

  private static void requireFillable(Backfill backfill, Table table, Column column) {
    if (column.generation() != null || column.autoIncrement()) {
      throw Messages.error(
          Code.CANNOT_PLAN,
          backfill.title() + " cannot be used: the server gives that column its values");
    }
    if (table.versioned() && !column.nullable()) {
      throw Messages.error(
          Code.CANNOT_PLAN,
          backfill.title()
              + " cannot be used: an UPDATE leaves NULL in the history of a system-versioned table;"
              + " give the column a default instead");
    }
  }
}
