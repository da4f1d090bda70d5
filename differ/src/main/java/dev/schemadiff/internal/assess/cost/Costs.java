package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.PROMOTES_UNIQUE_KEY_IN_PLACE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.copy.ForcedCopy;
import dev.schemadiff.internal.workaround.copy.PlannedAlter;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Adds up the work in an ALTER TABLE. What both vendors do alike is here; what is not known counts
 * as a copy.
 */
abstract class Costs {
  private static final int ONE_LENGTH_BYTE = 255;
  private static final Set<TableOption> FORMAT_OPTIONS =
      Set.of(
          TableOption.ROW_FORMAT,
          TableOption.KEY_BLOCK_SIZE,
          TableOption.TABLESPACE,
          TableOption.AUTOEXTEND_SIZE);

  final StatementChanges alter;
  final TableDiff diff;
  final Table before;
  final Table after;
  final Flavor flavor;
  final List<IndexShape> addedIndexes = new ArrayList<>();
  final List<IndexShape> droppedIndexes = new ArrayList<>();
  final Set<Work> work = EnumSet.of(Work.NONE);
  AlterLock lock = AlterLock.NONE;

  Costs(StatementChanges alter, TableDiff diff, Flavor flavor) {
    this.alter = alter;
    this.diff = diff;
    this.flavor = flavor;
    before = diff.carried();
    after = diff.after();
    before.indexes().values().forEach(index -> droppedIndexes.add(essence(index)));
    after.indexes().values().stream()
        .map(Costs::essence)
        .filter(shape -> !droppedIndexes.remove(shape))
        .forEach(addedIndexes::add);
    // An index that a foreign key may have brought is built anew when it is restated.
    for (AddElement add : alter.clauses(AddElement.class)) {
      Index old =
          add.element() instanceof IndexDefinition index
              ? before.indexes().get(fold(String.valueOf(index.name())))
              : null;
      if (old != null
          && (old.isImplicit()
              || before.foreignKeys().values().stream()
                  .anyMatch(key -> key.reference().columns().equals(old.shape().columns())))) {
        addedIndexes.add(essence(old));
      }
    }
  }

  static IndexShape essence(Index index) {
    return index
        .shape()
        .withHidden(false)
        .withComment(null)
        .withStorage(
            index.shape().using() == IndexShape.Using.HASH && index.shape().kind().isUnique()
                ? IndexShape.Using.HASH
                : null,
            0);
  }

  abstract void addColumn(Column column);

  abstract void dropColumn(Column column);

  abstract void changeColumn(Column old, Column now);

  /** What is left once columns, indexes, foreign keys and options are counted. */
  abstract void rest();

  /** {@code moves}: whether rows go from one partition to another. */
  abstract Cost partitions(boolean moves);

  abstract Cost total(Work most);

  final Cost cost() {
    if (alter.maintainsPartitions()) {
      return partitions(
          !alter.has(DropPartitions.class)
              && !(alter.has(AddPartitions.class)
                  && !requireNonNull(before.partitioning()).scheme().isHashed()));
    }
    diff.added().forEach(this::addColumn);
    diff.dropped().forEach(this::dropColumn);
    Map<String, Column> carried = Maps.byFoldedName(before.columns(), Column::name);
    diff.kept()
        .forEach(
            column ->
                changeColumn(requireNonNull(carried.get(fold(column.now().name()))), column.now()));
    indexes();
    for (AddElement add : alter.clauses(AddElement.class)) {
      need(
          add.element() instanceof ForeignKeyDefinition,
          alter.checksForeignKeys() ? Work.COPY : Work.INDEX);
      need(add.element() instanceof CheckDefinition check && check.enforced(), Work.COPY);
    }
    need(changes(FORMAT_OPTIONS), Work.REBUILD);
    need(
        alter.has(Repartition.class)
            || !before.engine().equals(after.engine())
            || changes(
                Set.of(TableOption.ENCRYPTION, TableOption.STORAGE, TableOption.SECONDARY_ENGINE)),
        Work.COPY);
    rest();
    generatedColumns();
    Work most = Collections.max(work);
    PlannedAlter planned =
        new PlannedAlter(
            alter.clauses(AlterClause.class),
            diff,
            most == Work.COPY,
            most == Work.REBUILD,
            flavor);
    Optional<ForcedCopy> forced =
        Workarounds.first(flavor, ForcedCopy.class, workaround -> workaround.isNeeded(planned));
    if (work.contains(Work.REBUILD)
        && (has(after, IndexKind.FULLTEXT) || has(after, IndexKind.SPATIAL))) {
      lock = AlterLock.SHARED;
      need(hasSeveralFulltext(), Work.COPY);
    }
    return forced.isPresent()
        ? total(Work.COPY).forcedBy(forced.get())
        : total(Collections.max(work));
  }

  /**
   * InnoDB adds or drops a virtual column in place only with new, non-unique indexes beside it, and
   * moves no generated column.
   */
  private void generatedColumns() {
    boolean otherChanges =
        alter.has(SetOptions.class)
            || alter.has(
                DropPart.class,
                clause -> clause.part() != Part.COLUMN && clause.part() != Part.INDEX)
            || diff.kept().stream().anyMatch(column -> !column.old().equals(column.now()))
            || alter.has(RenamePart.class)
            || alter.has(SetActive.class);
    need(
        addsOrDrops(true)
            && (otherChanges
                || !droppedIndexes.isEmpty()
                || addedIndexes.stream().anyMatch(shape -> shape.kind().isUnique())),
        Work.COPY);
    boolean functional =
        Stream.concat(addedIndexes.stream(), droppedIndexes.stream())
            .flatMap(shape -> shape.parts().stream())
            .anyMatch(part -> part.expression() != null);
    need(
        functional && (otherChanges || addsOrDrops(false) || work.contains(Work.REBUILD)),
        Work.COPY);
    need(
        (diff.reorders() || work.contains(Work.REBUILD))
            && alter.has(
                ChangeColumn.class, clause -> clause.definition().column().generatedAs() != null),
        Work.COPY);
  }

  /** Whether a virtual column that stays gets another place among the columns. */
  final boolean shiftsVirtualColumn() {
    return diff.kept().stream()
        .anyMatch(
            column ->
                column.now().isVirtual()
                    && after.columns().indexOf(column.now())
                        != diff.before().columns().indexOf(column.old()));
  }

  void indexes() {
    need(!addedIndexes.isEmpty() || !droppedIndexes.isEmpty(), Work.INDEX);
    for (IndexShape shape : addedIndexes) {
      lock = shape.kind().isOrdered() ? lock : AlterLock.SHARED;
      // The first FULLTEXT index brings a hidden column.
      need(
          shape.kind() == IndexKind.FULLTEXT
              && !has(before, IndexKind.FULLTEXT)
              && after.column("FTS_DOC_ID").isEmpty(),
          Work.REBUILD);
      need(shape.kind() == IndexKind.VECTOR, Work.COPY);
    }
    Optional<List<KeyPart>> clustered = clusteredKey(after);
    if (!clustered.equals(clusteredKey(before))
        || before.primaryKey().isPresent() != after.primaryKey().isPresent()) {
      boolean replaced =
          after.primaryKey().isPresent()
              || addedIndexes.stream()
                  .anyMatch(
                      shape ->
                          shape.kind().isUnique() && clustered.equals(Optional.of(shape.parts())));
      work.add(
          replaced
                  || (clustered.isPresent()
                      && (flavor.has(PROMOTES_UNIQUE_KEY_IN_PLACE)
                          || clusteredKey(before).isEmpty()))
              ? Work.REBUILD
              : Work.COPY);
    }
  }

  static Optional<List<KeyPart>> clusteredKey(Table table) {
    return table.clusteredIndex().map(index -> index.shape().parts());
  }

  final void need(boolean condition, Work needed) {
    if (condition) {
      work.add(needed);
    }
  }

  final boolean changes(Set<TableOption> options) {
    return options.stream()
        .anyMatch(
            option -> !Objects.equals(before.options().get(option), after.options().get(option)));
  }

  final boolean hasSeveralFulltext() {
    return after.indexes().values().stream()
            .filter(index -> index.shape().kind() == IndexKind.FULLTEXT)
            .count()
        > 1;
  }

  final boolean isInnoDb() {
    return after.engine().equals(Engine.INNODB);
  }

  final boolean isCompressed() {
    return before.blockSize() > 0
        || "COMPRESSED".equals(before.options().get(TableOption.ROW_FORMAT));
  }

  final boolean isIndexed(Column column) {
    return after.indexes().values().stream()
        .anyMatch(index -> index.shape().columns().contains(column.name()));
  }

  /** Whether stored columns are added only after the others. */
  final boolean appends() {
    return after.columns().stream()
        .filter(column -> !column.isVirtual())
        .dropWhile(column -> diff.source(column.name()).isPresent())
        .allMatch(column -> diff.source(column.name()).isEmpty());
  }

  final boolean addsOrDrops(boolean virtual) {
    return Stream.concat(diff.added().stream(), diff.dropped().stream())
        .anyMatch(column -> column.isVirtual() == virtual);
  }

  static boolean has(Table table, IndexKind kind) {
    return table.indexes().values().stream().anyMatch(index -> index.shape().kind() == kind);
  }

  static boolean hasFunctionalIndex(Table table) {
    return table.indexes().values().stream()
        .flatMap(index -> index.shape().parts().stream())
        .anyMatch(part -> part.expression() != null);
  }

  /** Members are added at the end, and a value takes as many bytes as before. */
  static boolean appendsMembers(DataType from, DataType to) {
    int count = from.members().size();
    return from.kind() == to.kind()
        && count > 0
        && to.members().size() >= count
        && to.members().subList(0, count).equals(from.members())
        && from.memberBytes() == to.memberBytes();
  }

  static int bytes(Column column) {
    return column.type().length() * column.bytesPerCharacter();
  }

  /** A VARCHAR or VARBINARY grows, and the lengths of its values take as many bytes as before. */
  static boolean growsInPlace(Column old, Column now) {
    return isGrowing(old, now) && (bytes(old) > ONE_LENGTH_BYTE) == (bytes(now) > ONE_LENGTH_BYTE);
  }

  static boolean isGrowing(Column old, Column now) {
    TypeKind kind = old.type().kind();
    return kind == now.type().kind()
        && (kind == TypeKind.VARCHAR || kind == TypeKind.VARBINARY)
        && now.type().length() >= old.type().length();
  }

  static boolean differsOnlyInWidth(DataType from, DataType to) {
    return from.kind().isInteger() && from.kind() == to.kind() && from.unsigned() == to.unsigned();
  }
}
