package dev.schemadiff.internal.keep;

import dev.schemadiff.Keep;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** A table that both schemas have, with what stays of its old definition. */
final class KeptTable {
  private final TablePair pair;
  private final KeepRules rules;
  private final Table old;
  private final Table fresh;
  private final Table.Builder target;

  KeptTable(TablePair pair) {
    this.pair = pair;
    rules = pair.rules();
    old = pair.old();
    fresh = pair.fresh();
    target = fresh.toBuilder();
  }

  Table merge() {
    keepOptions();
    if (rules.entities()) {
      keepStorage();
    }
    mergeColumns();
    keepColumns();
    KeptConstraints constraints = new KeptConstraints(pair, target.build());
    replace(target.foreignKeys, constraints.foreignKeys());
    replace(target.checks, constraints.checks());
    replace(target.indexes, new KeptIndexes(pair, target.build()).merge());
    List<String> primary =
        target.build().primaryKey().map(index -> index.shape().columns()).orElse(List.of());
    target.columns.replaceAll(
        column -> Names.contains(primary, column.name()) ? column.asNotNull() : column);
    return target.build();
  }

  private static <T> void replace(List<T> list, List<T> content) {
    list.clear();
    list.addAll(content);
  }

  private void keepOptions() {
    old.options()
        .forEach(
            (option, value) -> {
              String fact = EntityFacts.option(pair.name(), option);
              boolean stays =
                  option == TableOption.COMMENT
                      ? rules.keeps(Keep.COMMENTS, fact)
                      : rules.isHandMade(fact);
              if (stays && !fresh.options().containsKey(option)) {
                target.setOption(option, value);
                kept(option.name());
              }
            });
  }

  /** Hibernate writes ENGINE=InnoDB for every table, and nothing else of how it is stored. */
  private void keepStorage() {
    if (fresh.engine().equals(Engine.INNODB) && !old.engine().equals(Engine.INNODB)) {
      target.engine = old.engine();
      kept("the engine " + old.engine().name());
    }
    if (fresh.statedCharset().value().equals(CharsetSpec.NONE)
        && !old.collation().equals(fresh.collation())) {
      target.collation = old.collation();
      kept("the collation " + old.collation().name());
    }
    if (fresh.partitioning() == null && old.partitioning() != null) {
      target.partitioning = old.partitioning();
      kept("the partitions");
    }
    if (old.versioned() && !fresh.versioned()) {
      target.versioned = true;
      kept("the system versioning");
    }
    if (fresh.periods().isEmpty()) {
      target.periods.addAll(old.periods().values());
    }
    if (fresh.engineOptions().isEmpty()) {
      target.engineOptions = old.engineOptions();
    }
  }

  private void kept(String what) {
    rules.kept(old.origin(), what + " of table " + pair.name());
  }

  private void mergeColumns() {
    target.columns.clear();
    for (Column column : fresh.columns()) {
      Optional<Column> before = old.column(column.name());
      if (rules.ignores(pair.name(), column.name())) {
        before.ifPresent(target.columns::add);
      } else if (before.isPresent()) {
        target.columns.add(KeptColumn.of(pair, before.get(), column, target.collation));
      } else if (fresh.collation().equals(column.collation())) {
        target.columns.add(column.with(added -> added.collation = target.collation));
      } else {
        target.columns.add(column);
      }
    }
  }

  /** Puts each column that is ignored, or that no entity has ever had, where it was. */
  private void keepColumns() {
    int next = 0;
    for (Column column : old.columns()) {
      boolean ignored = rules.ignores(pair.name(), column.name());
      boolean unmentioned = fresh.column(column.name()).isEmpty();
      if (ignored) {
        int position = positionOf(column);
        if (position >= 0) {
          target.columns.remove(position);
          next -= position < next ? 1 : 0;
        }
        target.columns.add(next, column);
      } else if (unmentioned && rules.isHandMade(EntityFacts.column(pair.name(), column.name()))) {
        target.columns.add(next, column);
        noteUnmapped(column);
      }
      int position = positionOf(column);
      next = position < 0 ? next : position + 1;
    }
  }

  private int positionOf(Column column) {
    for (int i = 0; i < target.columns.size(); i++) {
      if (target.columns.get(i).name().equalsIgnoreCase(column.name())) {
        return i;
      }
    }
    return -1;
  }

  private void noteUnmapped(Column column) {
    String title = pair.title("column", column.name());
    rules.kept(column.origin(), title);
    if (column.needsValueInInsert() && rules.recorded().isEmpty()) {
      rules.warn(
          column.origin(),
          title
              + " is kept, though no entity has it; it is NOT NULL without a default, so Hibernate"
              + " cannot insert a row");
    }
  }
}
