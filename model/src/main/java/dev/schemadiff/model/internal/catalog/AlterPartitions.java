package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.DROPS_FOREIGN_KEY_WHILE_PARTITIONING;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.partition.PartitionList;
import dev.schemadiff.model.internal.schema.ObjectKind;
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
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Runs the partition clauses of ALTER TABLE. */
final class AlterPartitions {
  private final Table before;
  private final TableDraft draft;
  private final StatementContext run;
  private Consumer<Table> afterwards = table -> {};
  private boolean edited;

  AlterPartitions(Table before, TableDraft draft, StatementContext run) {
    this.before = before;
    this.draft = draft;
    this.run = run;
  }

  void apply(Located<AlterClause> located) {
    AlterClause clause = located.value();
    Span at = located.at();
    if (clause instanceof Repartition repartition) {
      repartition(located.with(repartition));
    } else if (clause instanceof AddPartitions add) {
      edit(at, list -> add(list, add, at));
    } else if (clause instanceof DropPartitions drop) {
      edit(at, list -> drop(list, drop, at));
    } else if (clause instanceof ReorganizePartitions reorganize) {
      edit(at, list -> reorganize(list, reorganize, at));
    } else if (clause instanceof CoalescePartitions coalesce) {
      coalesce(coalesce.count(), at);
    } else if (clause instanceof PartitionToTable convert) {
      partitionToTable(convert, at);
    } else if (clause instanceof TableToPartition convert) {
      tableToPartition(convert, at);
    }
  }

  /** Runs PARTITION BY, or REMOVE PARTITIONING if the clause is null. */
  private void repartition(Located<Repartition> located) {
    var clause = located.value().clause();
    if (clause == null) {
      requirePartitioning(located.at());
    } else {
      requireNoForeignKeys(located.at());
    }
    draft.table.partitioning = null;
    draft.newPartitioning = clause == null ? null : located.with(clause);
  }

  /**
   * A partitioned table has no foreign keys, except in NDB. Only some servers let one statement
   * drop them and partition the table; MariaDB gives error 1217:
   *
   * <pre>ALTER TABLE t DROP FOREIGN KEY f PARTITION BY HASH (id)</pre>
   */
  private void requireNoForeignKeys(Span at) {
    boolean allowed =
        before.engine().equals(Engine.NDB)
            || run.flavor().has(DROPS_FOREIGN_KEY_WHILE_PARTITIONING);
    if (!before.foreignKeys().isEmpty() && !allowed) {
      throw at.error(
          "foreign keys must be dropped in a statement before the one that partitions their table");
    }
  }

  private void coalesce(int count, Span at) {
    if (!requirePartitioning(at).scheme().isHashed()) {
      throw at.error("only HASH and KEY partitions can be coalesced");
    }
    edit(
        at,
        list -> {
          for (int left = Math.min(count, list.size()); left > 0; left--) {
            list.remove(list.size() - 1);
          }
        });
  }

  /** Runs MariaDB's {@code CONVERT PARTITION p TO TABLE t}. */
  private void partitionToTable(PartitionToTable convert, Span at) {
    ObjectName name = run.qualified(convert.table());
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
  }

  /** Runs MariaDB's {@code CONVERT TABLE t TO PARTITION p}. */
  private void tableToPartition(TableToPartition convert, Span at) {
    ObjectName name = run.qualified(convert.table());
    SchemaObject absorbed = run.store().require(ObjectKind.TABLE, name, at);
    edit(at, list -> list.insert(list.size(), List.of(convert.partition()), at, run.environment()));
    afterwards = table -> run.store().remove(ObjectStore.databaseOf(name), absorbed);
  }

  /** Whether a clause has added, dropped or reorganized partitions. */
  boolean hasEdited() {
    return edited;
  }

  /** Does what the clauses do to other tables, once the altered one is stored. */
  void commit(Table altered) {
    afterwards.accept(altered);
  }

  private Partitioning requirePartitioning(Span at) {
    Partitioning partitioning = before.partitioning();
    if (partitioning == null) {
      throw at.error("table " + quote(before.name()) + " is not partitioned").withCode(1505);
    }
    return partitioning;
  }

  private void edit(Span at, Consumer<PartitionList> change) {
    Partitioning partitioning = requirePartitioning(at);
    PartitionList list = PartitionList.of(before, run.catalog().recentPartitions);
    run.catalog().recentPartitions = null;
    change.accept(list);
    draft.table.partitioning =
        new Partitioning(partitioning.scheme(), partitioning.subScheme(), list.publish(at));
    run.catalog().recentPartitions = list;
    edited = true;
  }

  private void add(PartitionList list, AddPartitions add, Span at) {
    PartitionScheme scheme = requirePartitioning(at).scheme();
    // A table partitioned BY SYSTEM_TIME keeps its CURRENT partition last.
    int place = list.size() - (scheme.method() == PartitionScheme.Method.SYSTEM_TIME ? 1 : 0);
    if (add.count() > 0) {
      if (scheme.hasBounds()) {
        throw at.error("new RANGE and LIST partitions must be listed");
      }
      list.insert(
          place,
          Partitioning.defaultPartitions(scheme, list.size() + add.count())
              .subList(place, place + add.count())
              .stream()
              .map(partition -> new Located<>(at, partition))
              .toList(),
          at,
          run.environment());
    } else if (!add.ifNotExists()
        || add.partitions().stream()
            .noneMatch(added -> list.names().contains(fold(added.value().name())))) {
      list.insert(place, add.partitions(), at, run.environment());
    }
  }

  private void drop(PartitionList list, DropPartitions drop, Span at) {
    if (requirePartitioning(at).scheme().isHashed()) {
      throw at.error("HASH and KEY partitions cannot be dropped; use COALESCE PARTITION");
    }
    find(list, drop.names(), drop.ifExists(), at).descendingSet().forEach(list::remove);
  }

  private void reorganize(PartitionList list, ReorganizePartitions reorganize, Span at) {
    NavigableSet<Integer> positions = find(list, reorganize.names(), false, at);
    if (positions.last() - positions.first() + 1 != positions.size()) {
      throw at.error("REORGANIZE takes only partitions that are neighbours");
    }
    PartitionScheme scheme = requirePartitioning(at).scheme();
    if (!scheme.hasBounds() && positions.size() != reorganize.into().size()) {
      throw at.error("REORGANIZE cannot change the number of " + scheme.method() + " partitions");
    }
    boolean last = positions.last() == list.size() - 1;
    positions.descendingSet().forEach(list::remove);
    list.insert(positions.first(), reorganize.into(), at, run.environment());
    int boundChange =
        scheme.method() != PartitionScheme.Method.RANGE
            ? 0
            : list.compareBound(
                positions.first() + reorganize.into().size() - 1,
                requirePartitioning(at).partitions().get(positions.last()).bound());
    if (boundChange < 0 || (boundChange > 0 && !last)) {
      throw at.error(
          "REORGANIZE cannot change the range that its partitions cover, except to extend the"
              + " last");
    }
  }

  private NavigableSet<Integer> find(
      PartitionList list, List<String> names, boolean ifExists, Span at) {
    NavigableSet<Integer> found = new TreeSet<>();
    for (String name : names) {
      int position = list.positionOf(name);
      if (position >= 0) {
        found.add(position);
      } else if (!ifExists) {
        throw at.unknown(
                "table " + quote(before.name()) + " has no partition " + quote(name),
                name,
                list.names())
            .withCode(1507);
      }
    }
    return found;
  }
}
