package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import org.jspecify.annotations.Nullable;

/** An ALTER TABLE also changes the rows of the history, which MariaDB does only when told to. */
public final class AlterOfVersionedTable implements TableVariable {
  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A system-versioned table is altered";
  }

  @Override
  public String problem() {
    return "MariaDB refuses by default (error 4119).";
  }

  @Override
  public String remedy() {
    return "`system_versioning_alter_history` is `KEEP`.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT) WITH SYSTEM VERSIONING;
    ALTER TABLE t ADD COLUMN b INT;
    """;
  }

  @Override
  public String caseName() {
    return "reject-system-versioned-alter";
  }

  @Override
  public String variable() {
    return "system_versioning_alter_history";
  }

  @Override
  public String value(String otherwise) {
    return "KEEP";
  }

  @Override
  public boolean isNeeded(Statement statement, @Nullable Table before, Table after, Flavor flavor) {
    return before != null && before.versioned() && statement instanceof AlterTable;
  }
}
