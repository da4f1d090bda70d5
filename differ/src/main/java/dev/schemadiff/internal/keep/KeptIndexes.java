package dev.schemadiff.internal.keep;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Keep;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The indexes of a table that both schemas have. */
final class KeptIndexes {
  private final TablePair pair;
  private final KeepRules rules;
  private final Table target;
  private final List<Index> unpaired;

  /** The indexes whose names are settled, and those that must give way to them. */
  private final List<Index> named = new ArrayList<>();

  private final List<Index> added = new ArrayList<>();

  /** {@code target} has its final columns and foreign keys. */
  KeptIndexes(TablePair pair, Table target) {
    this.pair = pair;
    this.rules = pair.rules();
    this.target = target;
    unpaired = new ArrayList<>(pair.old().indexes().values());
  }

  List<Index> merge() {
    pair.old().primaryKey().ifPresent(unpaired::remove);
    primaryKey().ifPresent(named::add);
    List<Index> wanted =
        pair.fresh().indexes().values().stream()
            .filter(index -> index.shape().kind() != IndexKind.PRIMARY)
            .filter(index -> !pair.isLeftOut(title(index), index.shape().columns()))
            .toList();
    wanted.stream().filter(index -> !index.isImplicit()).forEach(this::pairOrAdd);
    for (Index index : unpaired) {
      if (!index.isImplicit() && !isReplaced(index) && stays(index)) {
        fitted(index).ifPresent(named::add);
      }
    }
    serveForeignKeys(wanted.stream().filter(Index::isImplicit).toList());
    Set<String> taken = new HashSet<>();
    return all()
        .map(index -> index.withName(TablePair.freeName(index.name(), index.name() + "_", taken)))
        .toList();
  }

  private Stream<Index> all() {
    return Stream.concat(named.stream(), added.stream());
  }

  /**
   * Hibernate sorts the columns of a primary key, and gives none to the table of a list. A key that
   * was written by hand also stays if it has a column that the entities lack, or one more for the
   * sake of partitions.
   */
  private Optional<Index> primaryKey() {
    Optional<Index> fresh =
        pair.fresh()
            .primaryKey()
            .filter(index -> !pair.isLeftOut(title(index), index.shape().columns()));
    Index old = pair.old().primaryKey().orElse(null);
    if (old == null || Equivalence.same(old, fresh.orElse(null))) {
      return fresh;
    }
    List<String> columns = old.shape().columns();
    if (fresh.isEmpty() || pair.readsIgnoredColumn(columns)) {
      return stays(old) ? fitted(old) : fresh;
    }
    List<String> wanted = fresh.get().shape().columns();
    boolean hasUnmapped =
        columns.stream().anyMatch(column -> pair.fresh().column(column).isEmpty());
    boolean isExtended =
        target.partitioning() != null
            && wanted.stream().allMatch(column -> Names.contains(columns, column));
    boolean serves = hasUnmapped || isExtended || TablePair.areSameColumns(columns, wanted);
    boolean isWhole = columns.stream().allMatch(column -> target.column(column).isPresent());
    boolean isHandMade = rules.isHandMade(EntityFacts.index(pair.name(), old));
    return serves && isWhole && isHandMade ? fitted(old).or(() -> fresh) : fresh;
  }

  private void pairOrAdd(Index fresh) {
    Optional<Index> partner =
        Stream.concat(unpaired.stream(), named.stream())
            .filter(old -> isSame(old, fresh) ? unpaired.contains(old) : serves(old, fresh))
            .min(
                Comparator.comparing((Index old) -> !isSame(old, fresh))
                    .thenComparing(old -> !old.name().equalsIgnoreCase(fresh.name())));
    if (partner.isEmpty()) {
      added.add(fresh);
      return;
    }
    Index old = partner.get();
    if (!unpaired.remove(old)) {
      return;
    }
    if (!isSame(old, fresh)) {
      fitted(old.asExplicit()).ifPresentOrElse(named::add, () -> added.add(fresh));
      return;
    }
    boolean keepsName = pair.keepsName(old.name(), fresh.name()) || isUnnamed(fresh);
    named.add(withComment(old, fresh).withName(keepsName ? old.name() : fresh.name()));
  }

  private Index withComment(Index old, Index fresh) {
    if (fresh.shape().comment() != null
        || old.shape().comment() == null
        || !rules.keepsSome(Keep.COMMENTS)) {
      return fresh;
    }
    rules.kept(old.origin(), "the comment of " + title(old));
    return fresh.withShape(fresh.shape().withComment(old.shape().comment()));
  }

  private static boolean isSame(Index old, Index fresh) {
    return old.shape().withComment(null).equals(fresh.shape().withComment(null));
  }

  /**
   * Whether an index that was written by hand does the work of an entity's. An entity cannot state
   * a prefix or FULLTEXT, and any order of the columns makes them unique.
   */
  private boolean serves(Index old, Index fresh) {
    if (old.isImplicit() || !rules.isHandMade(EntityFacts.index(pair.name(), old))) {
      return false;
    }
    List<String> columns = old.shape().columns();
    List<String> wanted = fresh.shape().columns();
    if (fresh.shape().kind().isUnique()) {
      return old.shape().kind().isUnique() && TablePair.areSameColumns(columns, wanted);
    }
    boolean isOrdered = old.shape().kind().isOrdered() || old.name().equalsIgnoreCase(fresh.name());
    return isOrdered && fold(Quoting.quoteAll(columns)).equals(fold(Quoting.quoteAll(wanted)));
  }

  /** Whether the name of an entity's index is made up by Hibernate or by the server. */
  private boolean isUnnamed(Index fresh) {
    return rules.entities()
        && (TablePair.isHashed(fresh.name())
            || Names.contains(fresh.shape().columns(), fresh.name()));
  }

  private boolean isReplaced(Index old) {
    return all().anyMatch(index -> index.name().equalsIgnoreCase(old.name()) && !isUnnamed(index));
  }

  private boolean stays(Index old) {
    List<String> columns = old.shape().columns();
    return (rules.keeps(Keep.INDEXES, EntityFacts.index(pair.name(), old))
            || pair.readsIgnoredColumn(columns))
        && pair.hasColumns(title(old), columns, target);
  }

  /** An old index as the server would store it on the new types of its columns, if it would. */
  private Optional<Index> fitted(Index old) {
    List<Column> columns =
        old.shape().columns().stream()
            .distinct()
            .flatMap(name -> target.column(name).stream())
            .toList();
    Optional<Index> fitted = Optional.of(old);
    if (!columns.stream()
        .allMatch(
            column -> pair.old().column(column.name()).filter(column::hasTypeOf).isPresent())) {
      IndexShape shape = old.shape();
      Index tried =
          old.withShape(
              shape.withParts(
                  shape.kind(), shape.parts().stream().map(this::withFittingPrefix).toList()));
      Trial trial =
          Trial.of(
              target,
              columns.stream().map(column -> Trial.bare(column).build()).toList(),
              List.of(tried),
              rules.server());
      fitted =
          trial
              .stored()
              .map(table -> table.indexes().get(fold(old.name())))
              .map(stored -> old.withShape(stored.shape()));
      if (fitted.isEmpty()) {
        rules.warn(pair.fresh().origin(), title(old) + " is not kept: " + trial.refusal());
      }
    }
    fitted.ifPresent(index -> rules.kept(old.origin(), title(old)));
    return fitted;
  }

  /** ALTER TABLE takes off a prefix that the new type has no use for. */
  private KeyPart withFittingPrefix(KeyPart part) {
    if (part.column() == null || part.prefix() == 0) {
      return part;
    }
    DataType type = target.column(part.column()).orElseThrow().type();
    boolean fits =
        type.kind().isSizedString() ? part.prefix() < type.length() : type.kind().isLargeObject();
    return fits ? part : part.withColumn(part.column(), 0);
  }

  /**
   * The server makes an index for a foreign key unless another one starts with its columns. So the
   * new schema may have one that a kept index makes needless, or lack one for a kept foreign key.
   */
  private void serveForeignKeys(List<Index> implicit) {
    if (rules.keepsSome(Keep.INDEXES) || rules.keepsSome(Keep.FOREIGN_KEYS)) {
      unpaired.stream()
          .filter(index -> index.isImplicit() && isForForeignKey(index) && !isServed(index.shape()))
          .forEachOrdered(named::add);
    }
    List<IndexShape> ofFresh =
        pair.fresh().indexes().values().stream()
            .filter(index -> !index.isImplicit())
            .map(Index::shape)
            .toList();
    for (Index index : implicit) {
      boolean isNeedless =
          all()
              .filter(other -> other.isImplicit() || !ofFresh.contains(other.shape()))
              .anyMatch(other -> startsWith(other, index.shape()));
      if (!isNeedless && isForForeignKey(index)) {
        added.add(index);
      }
    }
    for (ForeignKey foreignKey : target.foreignKeys().values()) {
      IndexShape needed = IndexShape.on(IndexKind.PLAIN, foreignKey.reference().columns());
      if (!isServed(needed) && !pair.fresh().foreignKeys().containsValue(foreignKey)) {
        added.add(
            unpaired.stream()
                .filter(index -> index.shape().equals(needed))
                .findFirst()
                .orElseGet(
                    () ->
                        new Index(
                            foreignKey.name(), needed, Index.Remembered.NOTHING, target.origin())));
      }
    }
  }

  private boolean isForForeignKey(Index index) {
    return target.foreignKeys().values().stream()
        .anyMatch(
            foreignKey ->
                index
                    .shape()
                    .startsWith(
                        IndexShape.on(IndexKind.PLAIN, foreignKey.reference().columns()).parts(),
                        true));
  }

  private boolean isServed(IndexShape needed) {
    return all().anyMatch(index -> startsWith(index, needed));
  }

  private boolean startsWith(Index index, IndexShape needed) {
    boolean anyDirection = !rules.server().flavor().has(FOREIGN_KEYS_NEED_ASCENDING_INDEX);
    return target.asBuilt(index).startsWith(needed.parts(), anyDirection);
  }

  private String title(Index index) {
    return pair.title("index", index.name());
  }
}
