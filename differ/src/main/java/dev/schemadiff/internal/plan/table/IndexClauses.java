package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.flavor.Capability.ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.KEEPS_ENGINE_CHOSEN_BLOCK_SIZE;
import static dev.schemadiff.model.internal.flavor.Capability.RENAME_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.USING_HASH_KEEPS_FOREIGN_KEY_INDEX;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.rules.index.IndexRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * The clauses that turn one set of indexes into another. An index whose definition stays is kept or
 * renamed, not rebuilt.
 */
final class IndexClauses {
  private final Table from;
  private final Table to;
  private final ColumnClauses columns;
  private final List<ForeignKey> addedKeys;
  private final Flavor flavor;
  private final boolean restatesHashes;

  /** The old index that each new one is, by the new one's name. */
  private final Map<String, Index> sources = new HashMap<>();

  IndexClauses(
      Table from,
      Table to,
      ColumnClauses columns,
      List<ForeignKey> addedKeys,
      Flavor flavor,
      boolean restatesHashes) {
    this.restatesHashes = restatesHashes;
    this.from = from;
    this.to = to;
    this.columns = columns;
    this.addedKeys = addedKeys;
    this.flavor = flavor;
  }

  /**
   * {@code othersChange}: whether the statement has clauses besides these. An index that the server
   * would displace is added again if it is {@code wanted} later.
   */
  void addTo(
      List<AlterClause> drops,
      List<AlterClause> rest,
      boolean othersChange,
      Predicate<Index> wanted) {
    if (!othersChange && from.indexes().equals(to.indexes())) {
      return;
    }
    List<Index> candidates =
        new ArrayList<>(from.indexes().values().stream().filter(this::survives).toList());
    pair(candidates, (old, fresh) -> old.name().equals(fresh.name()));
    if (flavor.has(RENAME_INDEX)) {
      pair(candidates, (old, fresh) -> old.name().equalsIgnoreCase(fresh.origin().renamedFrom()));
      pair(candidates, (old, fresh) -> true);
    }
    Optional<Index> standIn = carriedClusteredIndex();
    // A hidden key may not stand in for the primary key. Added again, it comes after the one that
    // should.
    while (standIn.filter(index -> index.shape().hidden()).isPresent()) {
      sources.remove(standIn.get().name());
      standIn = carriedClusteredIndex();
    }
    Set<Index> givenUp = new HashSet<>();
    for (Index index : to.indexes().values()) {
      Index source = sources.get(index.name());
      if (source != null
          && source.name().equals(index.name())
          && source.isImplicit()
          && isDisplaced(index)) {
        sources.remove(index.name());
        if (!wanted.test(index)) {
          givenUp.add(index);
        }
      }
    }
    from.indexes().values().stream()
        .filter(index -> !sources.containsValue(index) && !goesWithItsColumns(index))
        .forEach(index -> drops.add(new DropPart(Part.KEY, index.name())));
    for (Index index :
        to.indexes().values().stream()
            .sorted(Comparator.comparing(index -> index.shape().kind()))
            .toList()) {
      Index source = sources.get(index.name());
      if (source == null) {
        if (!comesWithItsKey(index) && !givenUp.contains(index)) {
          rest.add(new AddElement(Definitions.index(index)));
        }
      } else if (!source.name().equals(index.name())) {
        rest.add(new RenamePart(Part.KEY, source.name(), index.name(), false));
      } else if (source.shape().hidden() != index.shape().hidden()
          && !from.clusteredIndex().equals(Optional.of(source))) {
        // The key that stands in for the primary key can be hidden only once it no longer does.
        rest.add(new SetActive(Part.KEY, index.name(), !index.shape().hidden(), false));
      }
    }
  }

  /** Whether MySQL would leave only a FULLTEXT index in the place of one that is {@code wanted}. */
  boolean wouldLoseToFulltext(Predicate<Index> wanted) {
    return flavor.has(ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX)
        && from.indexes().values().stream()
            .filter(index -> index.isImplicit() && isDisplaced(index) && wanted.test(index))
            .anyMatch(
                index ->
                    from.indexes().values().stream()
                        .filter(other -> !other.name().equals(index.name()))
                        .noneMatch(
                            other -> from.asBuilt(other).startsWith(index.shape().parts(), true)));
  }

  /** Which of the indexes that stay would stand in for a primary key that the new table lacks. */
  private Optional<Index> carriedClusteredIndex() {
    if (to.primaryKey().isPresent()
        || to.indexes().values().stream().noneMatch(index -> index.shape().hidden())) {
      return Optional.empty();
    }
    List<Index> order = List.copyOf(from.indexes().values());
    return to.with(
            table -> {
              table.indexes.removeIf(index -> !sources.containsKey(index.name()));
              table.indexes.sort(
                  Comparator.comparing(index -> order.indexOf(sources.get(index.name()))));
            })
        .clusteredIndex();
  }

  private boolean goesWithItsColumns(Index index) {
    return index.shape().parts().stream()
        .allMatch(
            part -> part.period() || (part.column() != null && columns.isGone(part.column())));
  }

  /** Whether a foreign key that this statement adds brings just this index. */
  private boolean comesWithItsKey(Index index) {
    List<KeyPart> parts = index.shape().parts();
    List<ForeignKey> related =
        addedKeys.stream()
            .filter(key -> key.reference().columns().get(0).equals(parts.get(0).column()))
            .toList();
    return index.isImplicit()
        && related.size() == 1
        && related.get(0).name().equals(index.name())
        && index
            .shape()
            .equals(IndexShape.on(IndexKind.PLAIN, related.get(0).reference().columns()))
        && to.indexes().values().stream()
                .filter(other -> to.asBuilt(other).asPlain().startsWith(parts.subList(0, 1), true))
                .count()
            == 1;
  }

  private void pair(List<Index> candidates, BiPredicate<Index, Index> related) {
    for (Index fresh : to.indexes().values()) {
      if (!sources.containsKey(fresh.name())) {
        candidates.stream()
            .filter(
                old ->
                    related.test(old, fresh)
                        && !wouldBeInTheWay(old, fresh)
                        && carried(old).equals(comparable(fresh.shape(), to)))
            .findFirst()
            .ifPresent(
                old -> {
                  sources.put(fresh.name(), old);
                  candidates.remove(old);
                });
      }
    }
  }

  /**
   * In MariaDB, a new foreign key brings its index beside one that says USING HASH, and needs the
   * name.
   */
  private boolean wouldBeInTheWay(Index old, Index fresh) {
    String name = fold(fresh.name());
    return flavor.has(USING_HASH_KEEPS_FOREIGN_KEY_INDEX)
        && old.traces().value().dormant() == IndexShape.Using.HASH
        && fresh.isImplicit()
        && to.foreignKeys().containsKey(name)
        && !from.foreignKeys().containsKey(name);
  }

  /** Whether the server would carry the index through this statement as it is. */
  private boolean survives(Index index) {
    IndexShape shape = index.shape();
    boolean intact =
        shape.parts().stream()
            .allMatch(
                part ->
                    part.expression() != null
                        ? columns.isUndisturbed(part.expression())
                            && !columns.readsRestatedFormula(part.expression(), Column::isVirtual)
                        : part.period()
                            ? periodStays(part)
                            : !columns.isDropped(requireNonNull(part.column()))
                                || (SystemTimeColumns.includes(part, from)
                                    && columns.isGone(part.column())));
    // An index keeps its table's old block size, and an old USING wakes up in an engine that heeds
    // it.
    boolean keepsBlockSize =
        from.blockSize() == to.blockSize()
            || takesNewBlockSize()
            || IndexRules.hidesBlockSizes(
                to.engine(), to.options(), to.partitioning() != null, flavor);
    boolean keepsUsing =
        from.engine().equals(to.engine())
            || !to.engine().hasHashIndexes()
            || index.rememberedUsing(flavor) == null;
    // MariaDB forgets USING HASH at each ALTER, unless the key is too long for anything else.
    boolean chosenHash =
        (restatesHashes || lacksPartitionColumn(shape))
            && shape.using() == IndexShape.Using.HASH
            && !from.engine().hasHashIndexes()
            && intact
            && !IndexRules.needsHash(comparable(shape, from).renameColumns(columns::newName), to);
    return intact
        && shape.parts().stream().noneMatch(this::gainsPrefix)
        && keepsBlockSize
        && keepsUsing
        && !chosenHash;
  }

  /**
   * In MariaDB, an index may still have a size from an earlier engine, which shows only once the
   * table has one.
   */
  private boolean takesNewBlockSize() {
    return from.blockSize() == 0
        && to.engine().equals(Engine.INNODB)
        && !flavor.has(KEEPS_ENGINE_CHOSEN_BLOCK_SIZE);
  }

  /** Only as a hash may a unique key do so. */
  private boolean lacksPartitionColumn(IndexShape shape) {
    return to.partitioning() != null && !shape.columns().containsAll(to.partitioning().columns());
  }

  private boolean gainsPrefix(KeyPart part) {
    String name = part.column();
    return name != null
        && !part.period()
        && part.prefix() == 0
        && to.column(columns.newName(name))
            .filter(
                now ->
                    matters(
                        IndexRules.inheritedPrefix(from.column(name).orElseThrow(), now, flavor),
                        now))
            .isPresent();
  }

  /**
   * A prefix as long as its column vanishes, but only after a new foreign key has found the index
   * unfit.
   */
  private boolean matters(int prefix, Column column) {
    return prefix > 0
        && (prefix != column.type().length()
            || addedKeys.stream()
                .anyMatch(key -> key.reference().columns().contains(column.name())));
  }

  private boolean periodStays(KeyPart part) {
    String name = fold(requireNonNull(part.column()));
    return requireNonNull(from.periods().get(name))
        .renameColumns(columns::newName)
        .equals(to.periods().get(name));
  }

  /** The server drops a prefix that a column no longer exceeds. */
  private IndexShape carried(Index old) {
    IndexShape awake =
        from.engine().equals(to.engine())
            ? old.shape()
            : old.shape().withParts(old.shape().kind(), old.partsWithIgnoredDesc());
    IndexShape shape = comparable(awake, from).renameColumns(columns::newName);
    return shape.withParts(
        shape.kind(),
        shape.parts().stream()
            .map(
                part -> {
                  DataType type =
                      part.prefix() == 0
                          ? null
                          : to.column(requireNonNull(part.column())).orElseThrow().type();
                  return type == null
                          || type.kind().isLargeObject()
                          || (type.kind().isSizedString() && part.prefix() < type.length())
                      ? part
                      : part.withColumn(requireNonNull(part.column()), 0);
                })
            .toList());
  }

  /**
   * Without what other clauses change: visibility, the row times that go with versioning, and the
   * row end that it adds to a unique key.
   */
  private IndexShape comparable(IndexShape shape, Table table) {
    List<KeyPart> parts = new ArrayList<>(shape.parts());
    List<KeyPart> rowTimes =
        parts.stream().filter(part -> SystemTimeColumns.includes(part, table)).toList();
    if (!to.hasRowStartAndEnd()) {
      parts.removeAll(rowTimes);
    } else if (!from.hasRowStartAndEnd() && shape.kind().isUnique() && rowTimes.size() == 1) {
      int last = parts.size() - (parts.get(parts.size() - 1).period() ? 2 : 1);
      if (parts
          .get(last)
          .equals(KeyPart.of(requireNonNull(to.periods().get(fold(Period.SYSTEM_TIME))).end()))) {
        parts.remove(last);
      }
    }
    return shape.withHidden(false).withParts(shape.kind(), List.copyOf(parts));
  }

  /**
   * The server would drop an index that a foreign key once brought, in favour of another on its
   * columns. MySQL does so even for a FULLTEXT one, and 5.7 then loses the key.
   */
  private boolean isDisplaced(Index index) {
    List<KeyPart> parts = index.shape().parts();
    boolean anyDirection = !flavor.has(FOREIGN_KEYS_NEED_ASCENDING_INDEX);
    return to.indexes().values().stream()
            .anyMatch(
                other ->
                    !other.name().equals(index.name())
                        && to.asBuilt(other).asPlain().startsWith(parts, anyDirection))
        || addedKeys.stream()
            .anyMatch(
                key ->
                    IndexShape.on(IndexKind.PLAIN, key.reference().columns())
                            .startsWith(parts, true)
                        && !key.name().equals(index.name()));
  }
}
