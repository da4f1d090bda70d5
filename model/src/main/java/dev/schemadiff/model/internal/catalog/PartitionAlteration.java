package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.rules.PartitionList;
import dev.schemadiff.model.internal.rules.PartitionRules;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.BoundOrder;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.PartitionToTable;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.TableToPartition;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The partition clauses of ALTER TABLE. Each edits the list, which the rules then check as a whole.
 */
final class PartitionAlteration {
  private final Table before;
  private final TableDraft draft;
  private final Execution run;
  private Consumer<Table> afterwards = table -> {};

  PartitionAlteration(Table before, TableDraft draft, Execution run) {
    this.before = before;
    this.draft = draft;
    this.run = run;
  }

  void apply(Located<AlterClause> located) {
    AlterClause clause = located.value();
    Span at = located.at();
    if (clause instanceof Repartition repartition) {
      if (repartition.clause() == null) {
        current(at);
      }
      draft.table.partitioning = null;
      draft.newPartitioning =
          repartition.clause() == null ? null : located.with(repartition.clause());
    } else if (clause instanceof AddPartitions add) {
      edit(at, list -> add(list, add, at));
    } else if (clause instanceof DropPartitions drop) {
      edit(at, list -> drop(list, drop, at));
    } else if (clause instanceof ReorganizePartitions reorganize) {
      edit(at, list -> reorganize(list, reorganize, at));
    } else if (clause instanceof CoalescePartitions coalesce) {
      if (!current(at).scheme().isHashed()) {
        throw at.error("only HASH and KEY partitions can be coalesced");
      }
      edit(
          at,
          list -> list.subList(Math.max(0, list.size() - coalesce.count()), list.size()).clear());
    } else if (clause instanceof PartitionToTable convert) {
      ObjectName name = run.full(convert.table());
      run.mayCreate(ObjectKind.TABLE, name, IfPresent.FAIL);
      edit(at, list -> drop(list, new DropPartitions(List.of(convert.partition()), false), at));
      afterwards =
          table ->
              run.put(
                  name,
                  table.with(
                      copy -> {
                        copy.name = name.name();
                        copy.partitioning = null;
                      }));
    } else if (clause instanceof TableToPartition convert) {
      ObjectName name = run.full(convert.table());
      SchemaObject absorbed = run.store().require(ObjectKind.TABLE, name, at);
      edit(at, list -> list.add(convert.partition()));
      afterwards = table -> run.store().remove(Store.databaseOf(name), absorbed);
    }
  }

  /** Does what the clauses do to other tables, once the altered one is stored. */
  void commit(Table altered) {
    afterwards.accept(altered);
  }

  private Partitioning current(Span at) {
    Partitioning partitioning = before.partitioning();
    if (partitioning == null) {
      throw at.error("table " + quote(before.name()) + " is not partitioned").withCode(1505);
    }
    return partitioning;
  }

  private void edit(Span at, Consumer<List<Located<Partition>>> change) {
    PartitionClause old = PartitionRules.clauseOf(current(at), at);
    List<Located<Partition>> list = new ArrayList<>(old.partitions());
    change.accept(list);
    if (list.isEmpty()) {
      throw at.error("a table cannot lose all its partitions");
    }
    draft.newPartitioning =
        new Located<>(
            at, new PartitionClause(old.scheme(), 0, old.subScheme(), old.subCount(), list));
  }

  private void add(List<Located<Partition>> list, AddPartitions add, Span at) {
    PartitionScheme scheme = current(at).scheme();
    int place = list.size() - (scheme.method() == PartitionScheme.Method.SYSTEM_TIME ? 1 : 0);
    if (add.count() > 0) {
      if (scheme.hasBounds()) {
        throw at.error("new RANGE and LIST partitions must be listed");
      }
      list.addAll(
          place,
          Partitioning.defaultPartitions(scheme, list.size() + add.count())
              .subList(place, place + add.count())
              .stream()
              .map(partition -> new Located<>(at, partition))
              .toList());
    } else if (!add.ifNotExists()
        || add.partitions().stream()
            .noneMatch(added -> positions().containsKey(fold(added.value().name())))) {
      list.addAll(place, add.partitions());
    }
  }

  private void drop(List<Located<Partition>> list, DropPartitions drop, Span at) {
    if (current(at).scheme().isHashed()) {
      throw at.error("HASH and KEY partitions cannot be dropped; use COALESCE PARTITION");
    }
    Set<String> names =
        find(drop.names(), drop.ifExists(), at).stream()
            .map(position -> list.get(position).value().name())
            .collect(Collectors.toSet());
    list.removeIf(partition -> names.contains(partition.value().name()));
  }

  private void reorganize(List<Located<Partition>> list, ReorganizePartitions reorganize, Span at) {
    NavigableSet<Integer> positions = find(reorganize.names(), false, at);
    if (positions.last() - positions.first() + 1 != positions.size()) {
      throw at.error("REORGANIZE takes only partitions that are neighbours");
    }
    PartitionScheme scheme = current(at).scheme();
    if (!scheme.hasBounds() && positions.size() != reorganize.into().size()) {
      throw at.error("REORGANIZE cannot change the number of " + scheme.method() + " partitions");
    }
    if (scheme.method() == PartitionScheme.Method.RANGE) {
      requireSameRange(positions.last(), reorganize.into(), at);
    }
    List<Located<Partition>> run = list.subList(positions.first(), positions.last() + 1);
    run.clear();
    run.addAll(reorganize.into());
  }

  private void requireSameRange(int lastPosition, List<Located<Partition>> into, Span at) {
    Partitioning partitioning = current(at);
    List<Expression> old = partitioning.partitions().get(lastPosition).bound();
    List<Partition> resolved =
        new PartitionList(
                before, partitioning.scheme(), partitioning.subpartitionCount(), run.environment())
            .resolve(into, at);
    int change =
        new BoundOrder(before, partitioning.scheme())
            .compare(resolved.get(resolved.size() - 1).bound(), old)
            .orElse(0);
    if (change < 0 || (change > 0 && lastPosition < partitioning.partitions().size() - 1)) {
      throw at.error(
          "REORGANIZE cannot change the range that its partitions cover, except to extend the last");
    }
  }

  private Map<String, Integer> positions() {
    Map<String, Integer> positions = new LinkedHashMap<>();
    current(run.at())
        .partitions()
        .forEach(partition -> positions.put(fold(partition.name()), positions.size()));
    return positions;
  }

  private NavigableSet<Integer> find(List<String> names, boolean ifExists, Span at) {
    Map<String, Integer> positions = positions();
    TreeSet<Integer> found = new TreeSet<>();
    for (String name : names) {
      Integer position = positions.get(fold(name));
      if (position != null) {
        found.add(position);
      } else if (!ifExists) {
        throw at.unknown(
                "table " + quote(before.name()) + " has no partition " + quote(name),
                name,
                positions.keySet())
            .withCode(1507);
      }
    }
    return found;
  }
}
