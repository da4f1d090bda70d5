package dev.schemadiff.model.internal.rules.foreignkey;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_IGNORE_PREFIXED_PRIMARY_KEY;
import static dev.schemadiff.model.internal.flavor.Capability.IMPLICIT_REFERENCES_MEAN_PRIMARY_KEY;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Lists;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a foreign key needs of its parent table: the columns, in matching types, and an index on
 * them.
 */
public final class ForeignKeyRules {
  private ForeignKeyRules() {}

  /**
   * The reference with the parent's columns spelled as the parent spells them, and filled in if it
   * lists none.
   */
  public static Reference resolve(Reference reference, Table parent, Flavor flavor) {
    List<String> columns = reference.parentColumns();
    if (columns.isEmpty()) {
      columns =
          flavor.has(IMPLICIT_REFERENCES_MEAN_PRIMARY_KEY)
              ? parent.primaryKey().map(index -> index.shape().columns()).orElse(List.of())
              : reference.columns();
    }
    return reference.withParent(
        reference.parent(),
        Lists.map(columns, name -> parent.column(name).map(Column::name).orElse(name)));
  }

  /** Why the server would refuse this foreign key between these tables, if it would. */
  public static Optional<String> problem(
      Reference reference, Table child, Table parent, Flavor flavor) {
    String table = "table " + quote(parent.name());
    if (reference.columns().size() != reference.parentColumns().size()) {
      return Optional.of(
          "it has "
              + reference.columns().size()
              + " column(s) and references "
              + reference.parentColumns().size());
    }
    if (!parent.engine().hasForeignKeys()) {
      return Optional.of(table + " is " + parent.engine().name());
    }
    if (parent.partitioning() != null && !parent.engine().equals(Engine.NDB)) {
      return Optional.of(table + " is partitioned");
    }
    for (int i = 0; i < reference.columns().size(); i++) {
      Column from = child.column(reference.columns().get(i)).orElseThrow();
      Optional<Column> to = parent.column(reference.parentColumns().get(i));
      if (to.isEmpty()) {
        return Optional.of(table + " has no column " + quote(reference.parentColumns().get(i)));
      }
      if (!areCompatible(from, to.get())) {
        return Optional.of("column " + describe(from) + " cannot reference " + describe(to.get()));
      }
    }
    return hasIndex(parent, reference.parentColumns(), flavor)
        ? Optional.empty()
        : Optional.of(
            "no index of " + table + " starts with " + Quoting.quoteAll(reference.parentColumns()));
  }

  private static boolean hasIndex(Table parent, List<String> columns, Flavor flavor) {
    List<KeyPart> wanted = KeyPart.of(columns);
    for (Index index : parent.indexes().values()) {
      IndexShape shape = parent.asBuilt(index);
      boolean isSorted = shape.using() != IndexShape.Using.HASH || parent.engine().hasHashIndexes();
      boolean isTooShort = shape.parts().size() < wanted.size();
      if (isSorted
          && (isTooShort ? withPrimaryKeyAppended(shape, parent, flavor) : shape)
              .startsWith(wanted, true)) {
        return true;
      }
    }
    return false;
  }

  /**
   * InnoDB appends to each index those columns of the primary key that it does not already hold in
   * full. So with {@code PRIMARY KEY (id), INDEX (a)}, a foreign key can reference {@code (a, id)}.
   * MySQL 8 does not allow that if the primary key has a prefix.
   */
  private static IndexShape withPrimaryKeyAppended(IndexShape shape, Table table, Flavor flavor) {
    List<KeyPart> primary =
        table.primaryKey().map(index -> table.asBuilt(index).parts()).orElse(List.of());
    if (flavor.has(FOREIGN_KEYS_IGNORE_PREFIXED_PRIMARY_KEY)
        && Lists.any(primary, part -> part.prefix() > 0)) {
      return shape;
    }
    Stream<KeyPart> appended =
        primary.stream()
            .filter(
                part ->
                    !Lists.any(
                        shape.parts(),
                        own -> own.prefix() == 0 && Objects.equals(own.column(), part.column())));
    return shape.withParts(shape.kind(), Stream.concat(shape.parts().stream(), appended).toList());
  }

  /** Whether a unique index or the primary key is on just these columns. */
  public static boolean hasUniqueKey(Table parent, List<String> columns) {
    List<KeyPart> wanted = KeyPart.of(columns);
    return Lists.any(
        parent.indexes().values(),
        index ->
            index.shape().kind().isUnique()
                && index.shape().parts().size() == wanted.size()
                && index.shape().startsWith(wanted, true));
  }

  /**
   * Whether one column can reference the other. InnoDB compares how their values are stored rather
   * than their types. Where it is unsure what InnoDB would say, this allows the pair.
   */
  private static boolean areCompatible(Column from, Column to) {
    TypeKind left = from.type().kind();
    TypeKind right = to.type().kind();
    if (left.family() == TypeKind.Family.CHARACTERS
        || right.family() == TypeKind.Family.CHARACTERS) {
      return left.family() == right.family() && Objects.equals(from.collation(), to.collation());
    }
    if (left.family() == TypeKind.Family.FLOATING || right.family() == TypeKind.Family.FLOATING) {
      return left == right;
    }
    int bytes = integerBytes(from.type());
    boolean signCounts = bytes > 0 && left != TypeKind.DATE && right != TypeKind.DATE;
    return bytes == integerBytes(to.type())
        && (!signCounts || isSigned(from.type()) == isSigned(to.type()));
  }

  /** The size of a type that InnoDB stores as an integer, or 0 for one that it stores as bytes. */
  private static int integerBytes(DataType type) {
    TypeKind kind = type.kind();
    return kind.family() == TypeKind.Family.MEMBERS
        ? type.memberBytes()
        : kind.isInteger() || kind == TypeKind.YEAR || kind == TypeKind.DATE ? kind.bytes() : 0;
  }

  private static boolean isSigned(DataType type) {
    return type.kind().isInteger() && !type.unsigned();
  }

  private static String describe(Column column) {
    return quote(column.name())
        + " ("
        + column.type()
        + (column.collation() == null ? "" : " " + column.collation().name())
        + ")";
  }

  /**
   * A NOT NULL column of the child into which ON UPDATE CASCADE could write a NULL of the parent.
   */
  public static Optional<Column> columnThatCannotTakeNull(
      Reference reference, Table child, Table parent) {
    if (reference.onUpdate() != Reference.Action.CASCADE) {
      return Optional.empty();
    }
    return IntStream.range(
            0, Math.min(reference.columns().size(), reference.parentColumns().size()))
        .filter(
            i ->
                parent
                    .column(reference.parentColumns().get(i))
                    .filter(Column::nullable)
                    .isPresent())
        .mapToObj(i -> child.column(reference.columns().get(i)))
        .flatMap(Optional::stream)
        .filter(column -> !column.nullable())
        .findFirst();
  }
}
