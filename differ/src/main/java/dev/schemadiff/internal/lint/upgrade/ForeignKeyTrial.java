package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Adds each foreign key to its table on the target's model, once all tables are there. */
final class ForeignKeyTrial {
  private final Map<ObjectName, MovingTable> tables;
  private final TargetServer target;
  private final TableFixes fixes;
  private final Move move;

  /** The foreign key whose finding has the fix for some columns of a parent. */
  private final Map<List<Object>, Subject> madeUnique = new HashMap<>();

  ForeignKeyTrial(
      Map<ObjectName, MovingTable> tables, TargetServer target, TableFixes fixes, Move move) {
    this.tables = tables;
    this.target = target;
    this.fixes = fixes;
    this.move = move;
  }

  void add(MovingTable child) {
    for (ForeignKey foreignKey : child.tried.foreignKeys().values()) {
      Reference reference = foreignKey.reference();
      MovingTable parent = tables.get(reference.parent().in(child.name.database()));
      if (parent == null
          || !isIntact(child, reference.columns())
          || !isIntact(parent, reference.parentColumns())) {
        continue;
      }
      Subject subject = child.subject.foreignKey(foreignKey.name());
      if (move.to.has(FOREIGN_KEYS_NEED_UNIQUE_PARENT)
          && !ForeignKeyRules.hasUniqueKey(parent.fixed, reference.parentColumns())) {
        move.report(nonUniqueParent(subject, parent, reference.parentColumns()));
      } else {
        target
            .run(
                AlterTable.of(
                    child.name,
                    List.of(
                        new AlterClause.AddElement(
                            Definitions.foreignKey(foreignKey, child.name)))))
            .ifPresent(
                refusal -> move.report(move.refusal(UpgradeRules.REFUSED, subject, refusal)));
      }
    }
  }

  /** Whether these columns and their indexes are on the target. If not, that has been reported. */
  private boolean isIntact(MovingTable table, List<String> columns) {
    Function<Table, List<Object>> parts =
        version ->
            List.of(
                columns.stream().map(name -> version.column(name).map(Column::type)).toList(),
                version.indexes().values().stream()
                    .filter(index -> Names.contains(index.shape().columns(), columns.get(0)))
                    .toList());
    return target.table(table.name).isPresent()
        && parts.apply(table.tried).equals(parts.apply(table.fixed));
  }

  private Finding nonUniqueParent(Subject subject, MovingTable parent, List<String> columns) {
    Finding finding =
        move.inPlace(
            move.refusal(
                    subject,
                    6125,
                    "parent",
                    parent.subject + " has no unique index on just " + Quoting.quoteAll(columns))
                .withNote(
                    "if these values are meant to repeat, load the dump after SET"
                        + " restrict_fk_on_non_standard_key = OFF instead of running the fix"),
            "an upgrade in place keeps the foreign key, and logs a warning");
    Subject first = madeUnique.putIfAbsent(List.of(parent.name, columns), subject);
    if (first != null) {
      return finding.withNote("the fix for ", first, " mends this too");
    }
    String name =
        ConstraintNameRefusals.free(
            String.join("_", columns) + "_unique",
            new HashSet<>(parent.original.indexes().keySet()));
    Index unique =
        new Index(
            name, IndexShape.on(IndexKind.UNIQUE, columns), Index.Remembered.NOTHING, Origin.NONE);
    return fixes
        .plan(Map.of(parent.name, parent.original.with(copy -> copy.indexes.add(unique))))
        .map(finding::withFix)
        .orElse(finding);
  }
}
