package dev.schemadiff.model;

import java.util.List;
import java.util.Optional;

/** A database, and the defaults that it gives to new tables. */
public interface Database {
  /** Its name, unless the source gives none. */
  Optional<String> name();

  /** Its default character set, which is the server's if the source gives none. */
  String characterSet();

  /** Its default collation. */
  String collation();

  /** Whether it has MySQL's {@code DEFAULT ENCRYPTION='Y'}. */
  boolean isEncrypted();

  /** Its comment, which only MariaDB keeps. */
  Optional<String> comment();

  /** What it holds. */
  List<SchemaObject> objects();
}
