package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.flavor.Capability.REVALIDATES_CHECKS;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A change to a table that may have rows.
 *
 * @param sources for each column that keeps its values, under its new name in lower case, the
 *     column that it was
 * @param referenced the columns, by their new names, that foreign keys refer to
 */
public record TableEdit(
    ObjectName name,
    Table before,
    Table after,
    Map<String, Column> sources,
    Set<String> referenced) {
  /** A column that keeps its values. */
  public record Kept(Column old, Column now) {
    public boolean isRenamed() {
      return !old.name().equals(now.name());
    }

    public boolean isRetyped() {
      return !old.hasTypeOf(now);
    }
  }

  public static TableEdit of(AlterTable alter, Table before, Table after, Set<String> referenced) {
    Map<String, String> renames = new HashMap<>();
    Set<String> dropped = new HashSet<>();
    for (Located<AlterClause> clause : alter.clauses()) {
      if (clause.value() instanceof DropPart drop && drop.part() == Part.COLUMN) {
        dropped.add(fold(drop.name()));
      } else if (clause.value() instanceof RenamePart rename && rename.part() == Part.COLUMN) {
        renames.put(fold(rename.from()), rename.to());
      } else if (clause.value() instanceof ChangeColumn change) {
        renames.put(fold(change.name()), change.definition().column().name());
      }
    }
    Map<String, Column> sources = new HashMap<>();
    before.columns().stream()
        .filter(column -> !dropped.contains(fold(column.name())))
        .forEach(
            column ->
                sources.put(
                    fold(renames.getOrDefault(fold(column.name()), column.name())), column));
    return new TableEdit(alter.name(), before, after, sources, referenced);
  }

  /**
   * The whole change to a table. {@code renames} has new column names by old ones in lower case.
   */
  public static TableEdit whole(
      ObjectName name, Table before, Table after, Map<String, String> renames) {
    Map<String, Column> sources = new HashMap<>(Maps.byFoldedName(before.columns(), Column::name));
    sources.keySet().removeAll(renames.keySet());
    renames.forEach((from, to) -> sources.put(fold(to), before.column(from).orElseThrow()));
    sources.keySet().retainAll(Maps.byFoldedName(after.columns(), Column::name).keySet());
    return new TableEdit(name, before, after, sources, Set.of());
  }

  /**
   * MySQL compares the types of the columns under a check in a way that makes some look changed,
   * and so copies the table whenever any column is.
   */
  public static boolean revalidatesChecks(Table table, Flavor flavor) {
    return flavor.has(REVALIDATES_CHECKS)
        && table.checks().values().stream()
            .filter(Check::enforced)
            .flatMap(check -> check.condition().columns().stream())
            .map(name -> table.column(name).orElseThrow().type().kind())
            .anyMatch(
                kind ->
                    kind.family() == TypeKind.Family.MEMBERS
                        || kind.family() == TypeKind.Family.TEMPORAL
                        || (kind.isTextOrBlob() && kind.bytes() != 2));
  }

  public Optional<Column> source(String column) {
    return Optional.ofNullable(sources.get(fold(column)));
  }

  /** What a column of the old table is called in the new one. */
  public String newName(String column) {
    return kept().stream()
        .filter(kept -> kept.old().name().equals(column))
        .map(kept -> kept.now().name())
        .findFirst()
        .orElse(column);
  }

  public List<Kept> kept() {
    return after.columns().stream()
        .flatMap(now -> source(now.name()).map(old -> new Kept(old, now)).stream())
        .toList();
  }

  public List<Column> added() {
    return after.columns().stream().filter(now -> source(now.name()).isEmpty()).toList();
  }

  public List<Column> dropped() {
    Set<String> staying = sources.values().stream().map(Column::name).collect(Collectors.toSet());
    return before.columns().stream().filter(old -> !staying.contains(old.name())).toList();
  }

  /** Whether the columns that stay change their order. */
  public boolean reorders() {
    List<String> order = kept().stream().map(column -> column.old().name()).toList();
    return !order.equals(
        before.columnNames().stream().filter(Set.copyOf(order)::contains).toList());
  }

  /**
   * The table before, with its columns' new names. A dropped column gets one that no column can
   * have.
   */
  public Table carried() {
    Map<String, String> names = new HashMap<>();
    kept().forEach(column -> names.put(fold(column.old().name()), column.now().name()));
    return before.renameColumns(column -> names.getOrDefault(fold(column), column + " "));
  }
}
