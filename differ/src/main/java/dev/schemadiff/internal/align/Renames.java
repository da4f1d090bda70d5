package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The renames that hints ask for and that are not applied yet.
 *
 * @param tables new names by old ones, of tables and of the sequences that follow them
 * @param columns for each table under its new name, new names by old ones in lower case
 */
public record Renames(
    Flavor flavor,
    Map<ObjectName, ObjectName> tables,
    Map<ObjectName, Map<String, String>> columns) {
  /** A hint, with its names as they are compared. */
  private record Hint(String from, String to, String title, Location location) {}

  static Renames find(
      Schema old,
      Schema fresh,
      Selection selection,
      ServerSettings server,
      Resumption resumption,
      Consumer<Diagnostic> warnings) {
    Renames renames = new Renames(server.flavor(), new LinkedHashMap<>(), new HashMap<>());
    fresh
        .databases()
        .forEach(
            (name, database) -> {
              Database before =
                  old.databases().getOrDefault(name, Database.empty(database.collation()));
              List<Table> tables =
                  database.all(Table.class).stream()
                      .filter(table -> selection.selects(Schema.nameIn(name, table.name()), table))
                      .toList();
              List<Hint> hints =
                  tables.stream()
                      .filter(table -> table.origin().renamedFrom() != null)
                      .map(
                          table ->
                              new Hint(
                                  server.stored(requireNonNull(table.origin().renamedFrom())),
                                  table.name(),
                                  "table " + quote(table.name()),
                                  table.origin().location()))
                      .toList();
              Map<String, String> sources = new HashMap<>();
              for (Hint hint :
                  pending(
                      hints,
                      from -> before.table(from).isPresent(),
                      to -> database.table(to).isPresent(),
                      to ->
                          resumption
                              .isSwapped(to, "")
                              .orElseGet(() -> looksSwapped(before.table(to), database.table(to))),
                      warnings)) {
                renames.tables.put(
                    Schema.nameIn(name, hint.from()), Schema.nameIn(name, hint.to()));
                sources.put(hint.to(), hint.from());
              }
              renames.findSequences(name, before, database);
              for (Table table : tables) {
                if (sources.containsKey(table.name())
                    || !renames.tables.containsKey(Schema.nameIn(name, table.name()))) {
                  before
                      .table(sources.getOrDefault(table.name(), table.name()))
                      .ifPresent(
                          earlier ->
                              renames.findColumns(
                                  Schema.nameIn(name, table.name()),
                                  earlier,
                                  table,
                                  resumption,
                                  warnings));
                }
              }
            });
    return renames;
  }

  /**
   * A sequence has a hint only where it follows its entity's table, and is renamed in one statement
   * with that.
   */
  private void findSequences(String database, Database old, Database fresh) {
    for (Sequence sequence : tables.isEmpty() ? List.<Sequence>of() : fresh.all(Sequence.class)) {
      String from = sequence.origin().renamedFrom();
      if (from != null && old.objects().containsKey(new ObjectKey(ObjectKind.SEQUENCE, from))) {
        tables.put(Schema.nameIn(database, from), Schema.nameIn(database, sequence.name()));
      }
    }
  }

  private void findColumns(
      ObjectName name,
      Table old,
      Table fresh,
      Resumption resumption,
      Consumer<Diagnostic> warnings) {
    if (hasNothingToRename(old.columns(), fresh.columns())) {
      return;
    }
    Map<String, Column> before = Maps.byFoldedName(old.columns(), Column::name);
    Map<String, Column> after = Maps.byFoldedName(fresh.columns(), Column::name);
    List<Hint> hints =
        fresh.columns().stream()
            .filter(column -> column.origin().renamedFrom() != null)
            .map(
                column ->
                    new Hint(
                        fold(requireNonNull(column.origin().renamedFrom())),
                        fold(column.name()),
                        "column " + quote(column.name()),
                        column.origin().location()))
            .toList();
    Function<Table, List<String>> order =
        table ->
            table.columnNames().stream()
                .map(Names::fold)
                .filter(column -> hints.stream().anyMatch(hint -> hint.to().equals(column)))
                .toList();
    Map<String, String> found = new LinkedHashMap<>();
    Predicate<String> looksApplied =
        to ->
            (old.column(to).equals(fresh.column(to))
                    || haveSameHint(old.column(to), fresh.column(to), Column::origin))
                && order.apply(old).equals(order.apply(fresh));
    Predicate<String> applied =
        to -> resumption.isSwapped(name.name(), to).orElseGet(() -> looksApplied.test(to));
    pending(hints, before::containsKey, after::containsKey, applied, warnings)
        .forEach(hint -> found.put(hint.from(), requireNonNull(after.get(hint.to())).name()));
    // There is one ROW START and one ROW END, so they need no hint. Dropping them would cost the
    // history.
    for (Column column : fresh.columns()) {
      if (column.generation() instanceof Generation.RowStartOrEnd
          && !before.containsKey(fold(column.name()))) {
        old.columns().stream()
            .filter(
                earlier ->
                    column.generation().equals(earlier.generation())
                        && !found.containsValue(column.name()))
            .forEach(earlier -> found.putIfAbsent(fold(earlier.name()), column.name()));
      }
    }
    // A change of letter case alone needs no hint.
    before.forEach(
        (key, column) -> {
          Column namesake = after.get(key);
          if (namesake != null
              && !namesake.name().equals(column.name())
              && !found.containsValue(namesake.name())) {
            found.putIfAbsent(key, namesake.name());
          }
        });
    if (!found.isEmpty()) {
      columns.put(name, found);
    }
  }

  private static boolean hasNothingToRename(List<Column> old, List<Column> fresh) {
    boolean isAlike = old.size() == fresh.size();
    for (int i = 0; isAlike && i < fresh.size(); i++) {
      isAlike =
          old.get(i).name().equals(fresh.get(i).name())
              && fresh.get(i).origin().renamedFrom() == null;
    }
    return isAlike;
  }

  private static boolean looksSwapped(Optional<Table> old, Optional<Table> fresh) {
    return Equivalence.same(old.orElse(null), fresh.orElse(null))
        || haveSameHint(old, fresh, Table::origin);
  }

  /**
   * Names that go round in a ring exist before and after. So such a rename counts as applied only
   * if the old definition is the same as the new one, or already has its hint.
   */
  private static <T> boolean haveSameHint(
      Optional<T> old, Optional<T> fresh, Function<T, Origin> origin) {
    return old.map(origin)
        .map(Origin::renamedFrom)
        .equals(fresh.map(origin).map(Origin::renamedFrom));
  }

  /**
   * A hint is pending if its old name exists, and its new name is free or is itself being renamed.
   */
  private static List<Hint> pending(
      List<Hint> hints,
      Predicate<String> inOld,
      Predicate<String> inNew,
      Predicate<String> looksApplied,
      Consumer<Diagnostic> warnings) {
    Map<String, Hint> byOldName = new LinkedHashMap<>();
    for (Hint hint : hints) {
      if (!inOld.test(hint.from())) {
        if (!inOld.test(hint.to())) {
          warnings.accept(
              hint.location()
                  .warning(
                      Code.RENAME_HINT,
                      hint.title()
                          + " is taken as new: its hint names "
                          + quote(hint.from())
                          + ", which does not exist"));
        }
      } else if (!hint.from().equals(hint.to())
          && byOldName.putIfAbsent(hint.from(), hint) != null) {
        throw hint.location().error(Code.RENAME_HINT, "two hints rename " + quote(hint.from()));
      }
    }
    List<Hint> pending = new ArrayList<>();
    for (Hint hint : byOldName.values()) {
      Hint last = hint;
      List<Hint> chain = new ArrayList<>(List.of(hint));
      for (Hint next = byOldName.get(hint.to());
          next != null && !next.equals(hint);
          next = byOldName.get(next.to())) {
        chain.add(next);
        last = next;
      }
      boolean ring = last.to().equals(hint.from());
      if (ring ? !chain.stream().map(Hint::to).allMatch(looksApplied) : !inOld.test(last.to())) {
        pending.add(hint);
      } else if (ring) {
        warnings.accept(
            hint.location()
                .warning(
                    Code.RENAME_HINT,
                    "the hint on "
                        + hint.title()
                        + " swaps names, and is taken as applied; remove it if it is"));
      } else if (!inNew.test(hint.from())) {
        warnings.accept(
            hint.location()
                .warning(
                    Code.RENAME_HINT,
                    "the hint on "
                        + hint.title()
                        + " is taken as applied, as that name exists; "
                        + quote(hint.from())
                        + " is dropped"));
      }
    }
    return pending;
  }

  public UnaryOperator<String> columnsOf(ObjectName table) {
    Map<String, String> names = columns.getOrDefault(table, Map.of());
    return name -> names.getOrDefault(fold(name), name);
  }

  /** The schema after the tables are renamed. */
  public Schema applyToTables(Schema old) {
    if (tables.isEmpty()) {
      return old;
    }
    return old.mapObjects(
        (name, object) -> {
          if (object instanceof Trigger trigger) {
            return trigger.at(
                newName(new ObjectName(name.database(), trigger.table())).name(), trigger.order());
          }
          if (object instanceof Sequence sequence) {
            return sequence.with(newName(name).name(), sequence.engine(), sequence.comment());
          }
          return !(object instanceof Table table)
              ? object
              : mapReferences(
                  GeneratedNames.rename(table, newName(name).name(), flavor),
                  reference ->
                      reference.withParent(
                          newName(reference.parent().in(name.database()))
                              .relativeTo(name.database()),
                          reference.parentColumns()));
        });
  }

  /** A schema whose tables have their new names, after the columns are renamed too. */
  public Schema applyToColumns(Schema old) {
    if (columns.isEmpty()) {
      return old;
    }
    return applyToParentColumns(old)
        .mapObjects(
            (name, object) ->
                object instanceof Table table && columns.containsKey(name)
                    ? table.renameColumns(columnsOf(name))
                    : object);
  }

  /** As {@link #applyToColumns}, but only where foreign keys name the columns of their parents. */
  public Schema applyToParentColumns(Schema old) {
    if (columns.isEmpty()) {
      return old;
    }
    return old.mapObjects(
        (name, object) ->
            !(object instanceof Table table)
                ? object
                : mapReferences(
                    table,
                    reference ->
                        reference.withParent(
                            reference.parent(),
                            reference.parentColumns().stream()
                                .map(columnsOf(reference.parent().in(name.database())))
                                .toList())));
  }

  private ObjectName newName(ObjectName old) {
    return tables.getOrDefault(old, old);
  }

  private static Table mapReferences(Table table, UnaryOperator<Reference> map) {
    return table.foreignKeys().isEmpty()
        ? table
        : table.with(
            changed ->
                changed.foreignKeys.replaceAll(
                    key -> key.withReference(map.apply(key.reference()))));
  }
}
