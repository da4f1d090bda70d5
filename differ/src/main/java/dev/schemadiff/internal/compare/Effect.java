package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one statement does to a schema.
 *
 * @param diff its table before and after, if it alters one that may have rows
 * @param netDiff the diff by which the loss of column values is judged. For a table that takes one
 *     statement, that is {@code diff}. Where it takes several, the main one has the table's whole
 *     diff and the others have none: an INT that passes through VARCHAR on its way to ENUM is
 *     judged once, as going from INT to ENUM.
 */
public record Effect(
    List<? extends Change> changes, @Nullable TableDiff diff, @Nullable TableDiff netDiff) {
  public static final Effect NONE = new Effect(List.of(), null, null);

  /**
   * Runs a statement, and compares the objects that it names before and after.
   *
   * @param renames the new names of the columns that it renames, by their old ones in lower case
   * @param execution runs the statement on the catalog
   */
  public static Effect of(
      Statement statement, Map<String, String> renames, Catalog catalog, Runnable execution) {
    if (statement instanceof AlterTable alter
        && catalog.find(ObjectKind.TABLE, alter.name()).orElse(null) instanceof Table before) {
      execution.run();
      Table after = (Table) catalog.find(ObjectKind.TABLE, alter.name()).orElseThrow();
      TableDiff diff = TableDiff.ofStatement(alter.name(), before, after, renames);
      return new Effect(tableChanges(alter, diff), diff, null);
    }
    return new Effect(ObjectChanges.of(statement, catalog, execution), null, null);
  }

  /**
   * Two tables do not show whether DROP PARTITION has discarded a partition's rows, or REORGANIZE
   * PARTITION has passed them on. The statement does.
   */
  public static List<? extends Change> tableChanges(AlterTable alter, TableDiff diff) {
    StatementChanges statement = new StatementChanges(alter, NONE, true);
    if (!statement.maintainsPartitions()) {
      return diff.changes();
    }
    if (!statement.has(DropPartitions.class)) {
      return PartitionDiff.of(diff.before(), diff.after(), false).changes(diff.name());
    }
    Set<String> staying =
        PartitionDiff.names(requireNonNull(diff.after().partitioning()).partitions());
    return List.of(
        new Change.PartitionsDropped(
            diff.name(),
            requireNonNull(diff.before().partitioning()).partitions().stream()
                .filter(partition -> !staying.contains(fold(partition.name())))
                .toList()));
  }

  /**
   * Compares a table on either side of a hand-written ALTER TABLE. Two tables do not show that a
   * column has been renamed, or that {@code DROP c, ADD c INT} has emptied one. The clauses do.
   */
  public static TableDiff diffOf(AlterTable alter, ObjectName name, Table before, Table after) {
    Map<String, String> renames = new HashMap<>();
    List<String> dropped = new ArrayList<>();
    for (Located<AlterClause> clause : alter.clauses()) {
      if (clause.value() instanceof ChangeColumn change) {
        renames.put(fold(change.name()), change.definition().column().name());
      } else if (clause.value() instanceof RenamePart rename && rename.part() == Part.COLUMN) {
        renames.put(fold(rename.from()), rename.to());
      } else if (clause.value() instanceof DropPart drop && drop.part() == Part.COLUMN) {
        dropped.add(drop.name());
      }
    }
    renames
        .entrySet()
        .removeIf(
            rename ->
                before
                    .column(rename.getKey())
                    .filter(old -> !old.name().equals(rename.getValue()))
                    .isEmpty());
    return TableDiff.ofStatement(name, before, after, renames).withDropped(dropped);
  }

  public Effect withDiff(@Nullable TableDiff other) {
    return new Effect(changes, other, netDiff);
  }

  public Effect withNetDiff(@Nullable TableDiff other) {
    return new Effect(changes, diff, other);
  }
}
