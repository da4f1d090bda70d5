package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.OVERLOOKS_INDEX_OPTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_VIRTUAL_COLUMNS_IN_PLACE;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** The changes that MySQL would choose to make in place, and then get wrong. */
final class MySqlHazards extends Hazards {
  MySqlHazards(Costs costs) {
    super(costs);
  }

  @Override
  boolean exist() {
    // A new AUTO_INCREMENT column has it build all FULLTEXT indexes at once, which it refuses
    // (1795).
    return (costs.isInnoDb()
            && !choosesCopy()
            && costs.hasSeveralFulltext()
            && diff.added().stream().anyMatch(Column::autoIncrement))
        || (after.engine().equals(Engine.MYISAM) ? outdatesIndexFile() : overlooksIndexChange());
  }

  /** MySQL 5.7 may try a virtual column's rename in place, if a stored one is added beside it. */
  private boolean choosesCopy() {
    return costs.work.contains(Work.COPY)
        && (flavor.has(RENAMES_VIRTUAL_COLUMNS_IN_PLACE)
            || diff.kept().stream()
                .noneMatch(column -> column.isRenamed() && column.now().isVirtual()));
  }

  /**
   * MyISAM leaves the index file as it is while the same keys stay. An index that comes back then
   * keeps its old block size, and the table is corrupt (1034) if any gets another place among the
   * others.
   */
  private boolean outdatesIndexFile() {
    boolean copies =
        !before.engine().equals(after.engine())
            || step.has(Repartition.class)
            || costs.addsOrDrops(false)
            || diff.reorders()
            || !keys(before).equals(keys(after));
    return !copies && (comingBack((old, now) -> true) > 0 || maySortAnew());
  }

  /**
   * A unique key whose column the primary key has made NOT NULL moves up at the next ALTER, past
   * those with NULLs or a prefix.
   */
  private boolean maySortAnew() {
    List<String> primary = before.primaryKey().map(key -> key.shape().columns()).orElse(List.of());
    List<IndexShape> unique =
        before.indexes().values().stream()
            .map(Index::shape)
            .filter(shape -> shape.kind() == IndexKind.UNIQUE)
            .toList();
    return unique.stream()
        .anyMatch(
            shape ->
                !Collections.disjoint(shape.columns(), primary)
                    && unique.stream().anyMatch(other -> rank(other) > rank(shape)));
  }

  private int rank(IndexShape unique) {
    boolean nullable =
        before.columns().stream()
            .anyMatch(column -> column.nullable() && unique.columns().contains(column.name()));
    return nullable ? 2 : unique.parts().stream().anyMatch(part -> part.prefix() > 0) ? 1 : 0;
  }

  private static Set<IndexShape> keys(Table table) {
    return table.indexes().values().stream()
        .map(index -> IndexShape.of(index.shape().kind(), index.shape().parts()))
        .collect(Collectors.toSet());
  }

  /**
   * An index that comes back with another block size, visibility or attribute counts as unchanged,
   * unless something else changes beside it.
   */
  private boolean overlooksIndexChange() {
    if (!flavor.has(OVERLOOKS_INDEX_OPTIONS) || costs.work.contains(Work.COPY)) {
      return false;
    }
    BiPredicate<Index, Index> unseen =
        (old, now) ->
            withoutOptions(old.shape()).equals(withoutOptions(now.shape())) && !losesUsing(old);
    return comingBack(unseen.and((old, now) -> !old.shape().equals(now.shape()))) > 0
        && step.clauses(AlterClause.class).size() == 2 * comingBack(unseen);
  }

  /** How many indexes on plain columns are dropped and added again with such a change. */
  private long comingBack(BiPredicate<Index, Index> change) {
    return step.clauses(DropPart.class).stream()
        .filter(drop -> drop.part() == Part.KEY)
        .filter(
            drop ->
                step.has(
                    AddElement.class,
                    add ->
                        add.element() instanceof IndexDefinition index
                            && drop.name().equalsIgnoreCase(index.name())))
        .map(drop -> fold(drop.name()))
        .filter(
            name -> {
              Index old = before.indexes().get(name);
              Index now = after.indexes().get(name);
              return old != null
                  && now != null
                  && now.shape().parts().stream().allMatch(part -> part.expression() == null)
                  && change.test(old, now);
            })
        .count();
  }

  /** A USING that the engine ignores is not written again, and the server does see that. */
  private boolean losesUsing(Index old) {
    return old.rememberedUsing(flavor) != null;
  }

  private static IndexShape withoutOptions(IndexShape shape) {
    return new IndexShape(
        shape.kind(),
        shape.parts(),
        shape.using(),
        0,
        shape.parser(),
        shape.comment(),
        false,
        Map.of());
  }
}
