package dev.schemadiff.model;

import java.util.List;
import java.util.Optional;

/** A foreign key of a table, which is its child table. */
public interface ForeignKey {
  /** What happens to child rows when their parent row is deleted or updated. */
  enum Action {
    /** The server refuses the change. {@code NO ACTION}, and no action at all, are the same. */
    RESTRICT,
    /** The child rows are deleted or updated too. */
    CASCADE,
    /** Their columns become NULL. */
    SET_NULL,
    /** {@code SET DEFAULT}, which MySQL 8 stores and InnoDB does not carry out. */
    SET_DEFAULT
  }

  /** The constraint's name, which the server makes up if the source gives none. */
  String name();

  /** Its columns in the child table. */
  List<String> columns();

  /** The parent table's database, if that is not the child's. */
  Optional<String> referencedDatabase();

  /** The parent table's name. */
  String referencedTable();

  /** The parent table's columns. */
  List<String> referencedColumns();

  /** Its {@code ON DELETE} action. */
  Action onDelete();

  /** Its {@code ON UPDATE} action. */
  Action onUpdate();

  /** Its definition in {@code CREATE TABLE}. */
  String toSql();
}
