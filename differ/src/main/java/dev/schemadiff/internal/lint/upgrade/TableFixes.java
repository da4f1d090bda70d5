package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.SEQUENCES;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.schema.Planner;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Has the planner write the fixes for tables, so that each comes with the workarounds that the
 * present server needs, and with the comments DESTRUCTIVE and MAY FAIL.
 */
final class TableFixes {
  private final Map<ObjectName, MovingTable> tables;
  private final Move move;

  /** The parents and children of each table. */
  private final Map<ObjectName, Set<ObjectName>> neighbours = new HashMap<>();

  /** Those of them whose columns must change together with the table's. */
  private final Map<ObjectName, Set<ObjectName>> partners = new HashMap<>();

  /** It must be made when all that can be mended has been found. */
  TableFixes(Map<ObjectName, MovingTable> tables, Move move) {
    this.tables = tables;
    this.move = move;
    for (MovingTable child : tables.values()) {
      for (ForeignKey foreignKey : child.original.foreignKeys().values()) {
        ObjectName parent = foreignKey.reference().parent().in(child.name.database());
        if (tables.containsKey(parent)) {
          link(neighbours, child.name, parent);
          if (foreignKey.reference().columns().stream()
              .anyMatch(column -> isRetyped(child, column))) {
            link(partners, child.name, parent);
          }
        }
      }
    }
  }

  private static void link(
      Map<ObjectName, Set<ObjectName>> links, ObjectName one, ObjectName other) {
    links.computeIfAbsent(one, name -> new LinkedHashSet<>()).add(other);
    links.computeIfAbsent(other, name -> new LinkedHashSet<>()).add(one);
  }

  private static boolean isRetyped(MovingTable table, String column) {
    return !table
        .fixed
        .column(column)
        .orElseThrow()
        .hasTypeOf(table.original.column(column).orElseThrow());
  }

  /** Reports the mended findings, with one fix for each table or each group of partners. */
  void report() {
    Set<ObjectName> done = new HashSet<>();
    for (MovingTable table : tables.values()) {
      if (table.mended.isEmpty() || !done.add(table.name)) {
        continue;
      }
      List<ObjectName> group = new ArrayList<>(List.of(table.name));
      Map<ObjectName, Table> fixed = new LinkedHashMap<>();
      List<Finding> findings = new ArrayList<>();
      for (int i = 0; i < group.size(); i++) {
        MovingTable member = requireNonNull(tables.get(group.get(i)));
        fixed.put(member.name, member.fixed);
        findings.addAll(member.mended);
        partners.getOrDefault(member.name, Set.of()).stream().filter(done::add).forEach(group::add);
      }
      plan(fixed)
          .ifPresentOrElse(
              fix -> move.reportWithFix(findings, fix), () -> findings.forEach(move::report));
    }
  }

  /**
   * The script that gives tables these definitions, unless the present server would refuse that.
   */
  Optional<String> plan(Map<ObjectName, Table> changed) {
    Set<ObjectName> involved = new LinkedHashSet<>(changed.keySet());
    changed.keySet().forEach(name -> involved.addAll(neighbours.getOrDefault(name, Set.of())));
    Schema old = schemaOf(involved, Map.of());
    Planner planner =
        new Planner(
            old,
            schemaOf(involved, changed),
            new Renames(move.from, Map.of(), Map.of()),
            move.inspection.server(),
            move.inspection.options(),
            true);
    try {
      List<Step> steps = new ArrayList<>(planner.plan());
      changed.forEach(
          (name, table) -> {
            if (old.table(name).orElseThrow().engine().equals(Engine.ARIA)
                && !table.engine().equals(Engine.ARIA)) {
              steps.add(resettingPageChecksum(name));
            }
          });
      return Optional.of(move.script(steps));
    } catch (SchemaException impossible) {
      // For example, a MyISAM table has an index that InnoDB does not allow.
      return Optional.empty();
    }
  }

  /**
   * A table that leaves Aria keeps PAGE_CHECKSUM=1, whatever that statement says. MySQL refuses it.
   */
  private static Step resettingPageChecksum(ObjectName table) {
    TableOption option = TableOption.PAGE_CHECKSUM;
    TableSettings reset =
        new TableSettings(null, CharsetSpec.NONE, Map.of(option, option.reset()), List.of(), false);
    return Step.of(AlterTable.of(table, List.of(new AlterClause.SetOptions(reset))));
  }

  /** Only these tables, so that a plan takes no longer in a large schema. */
  private Schema schemaOf(Set<ObjectName> names, Map<ObjectName, Table> changed) {
    return move.inspection
        .schema()
        .mapDatabases(
            (database, content) -> {
              List<SchemaObject> objects =
                  new ArrayList<>(
                      move.from.has(SEQUENCES) ? content.all(Sequence.class) : List.of());
              names.stream()
                  .filter(name -> Schema.databaseOf(name).equals(database))
                  .forEach(
                      name ->
                          objects.add(
                              changed.getOrDefault(
                                  name, requireNonNull(tables.get(name)).original)));
              return content.withObjects(objects);
            });
  }
}
