package dev.schemadiff.internal.lint;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a finding is about: an object, or one part of it. Unlike a line, it stays the same when a
 * file is edited.
 *
 * @param kind the {@linkplain ObjectKind#noun noun} for an object, {@link #DATABASE} or {@link
 *     #FILE}
 * @param name as {@link Schema#all} gives it
 */
public record Subject(String kind, ObjectName name, @Nullable Part part) {
  public static final String DATABASE = "database";
  public static final String FILE = "file";

  /** The sorts of part that a table has. */
  public enum PartKind {
    COLUMN,
    INDEX,
    FOREIGN_KEY,
    CHECK,
    PARTITION;

    public String noun() {
      return Names.fold(name()).replace('_', ' ');
    }
  }

  /** A part of a table. */
  public record Part(PartKind kind, String name) {}

  public static Subject of(Named<?> object) {
    return of(object.object().kind(), object.name());
  }

  public static Subject of(ObjectKind kind, ObjectName name) {
    return new Subject(kind.noun(), name.relativeTo(Schema.UNNAMED), null);
  }

  public static Subject table(ObjectName name) {
    return of(ObjectKind.TABLE, name);
  }

  /** A database, by its key in {@link Schema#databases}. */
  public static Subject database(String name) {
    return new Subject(DATABASE, ObjectName.of(name.equals(Schema.UNNAMED) ? "" : name), null);
  }

  /** A file such as a migration. The name is without its folder, which may be moved. */
  public static Subject file(String name) {
    return new Subject(FILE, ObjectName.of(name), null);
  }

  public Subject column(String column) {
    return with(PartKind.COLUMN, column);
  }

  public Subject index(String index) {
    return with(PartKind.INDEX, index);
  }

  public Subject foreignKey(String foreignKey) {
    return with(PartKind.FOREIGN_KEY, foreignKey);
  }

  public Subject check(String check) {
    return with(PartKind.CHECK, check);
  }

  public Subject partition(String partition) {
    return with(PartKind.PARTITION, partition);
  }

  public Subject with(PartKind partKind, String partName) {
    return new Subject(kind, name, new Part(partKind, partName));
  }

  /** The object itself, without the part. */
  public Subject whole() {
    return new Subject(kind, name, null);
  }

  /** It is empty for a database or a file. */
  public Optional<ObjectKind> objectKind() {
    return Stream.of(ObjectKind.values()).filter(each -> each.noun().equals(kind)).findFirst();
  }

  /** The name under which a schema has the object. A subject leaves out that of a lone database. */
  public ObjectName nameIn(Schema schema) {
    return name.database() == null && schema.databases().size() == 1
        ? Schema.nameIn(schema.databases().keySet().iterator().next(), name.name())
        : name;
  }

  /** The table that this is, or is a part of. */
  public Optional<Table> tableIn(Schema schema) {
    return kind.equals(ObjectKind.TABLE.noun()) ? schema.table(nameIn(schema)) : Optional.empty();
  }

  /** The words for it in a message: {@code column `email` of table `users`}. */
  @Override
  public String toString() {
    String object = name.name().isEmpty() ? "the " + kind : kind + " " + name;
    return part == null ? object : part.kind().noun() + " " + quote(part.name()) + " of " + object;
  }
}
