package dev.schemadiff.internal.workaround.copy;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Before MariaDB resizes a string column in place, or changes its collation, it checks that no
 * foreign key uses it. As it counts the columns to find it, it skips stored generated columns as if
 * they were virtual, and so looks at an earlier one. If a foreign key uses that one, it refuses, or
 * crashes if the foreign key is new. Not every patch release does: 10.11.19 and 11.8.9 accept the
 * example.
 */
public final class ColumnMistakenForForeignKeyColumn implements ForcedCopy {
  @Override
  public Releases releases() {
    return Releases.MARIADB.from("10.11");
  }

  @Override
  public String change() {
    return "A string column is resized or gets another collation, and stands after a stored "
        + "generated column and a foreign key's column";
  }

  @Override
  public String problem() {
    return "In place, MariaDB may take the column for one of a foreign key, and refuse "
        + "(errors 1832, 1833).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (a INT, twice INT AS (a * 2) STORED, parent_id INT, note VARCHAR(10),
      FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child MODIFY note VARCHAR(20);
    """;
  }

  @Override
  public String caseName() {
    return "column-grows-behind-a-stored-one-and-a-foreign-key";
  }

  @Override
  public boolean isNeeded(UnforcedAlter alter) {
    if (alter.copies()) {
      return false;
    }
    Set<String> inForeignKeys = new HashSet<>(alter.diff().referenced());
    Stream.of(alter.before(), alter.after())
        .flatMap(table -> table.foreignKeys().values().stream())
        .forEach(foreignKey -> inForeignKeys.addAll(foreignKey.reference().columns()));
    List<Column> stored =
        alter.before().columns().stream().filter(column -> !column.isVirtual()).toList();
    List<Column> counted = stored.stream().filter(column -> column.generatedAs() == null).toList();
    for (int i = 0; i < counted.size(); i++) {
      String takenFor = stored.get(i).name();
      boolean mistaken =
          !takenFor.equals(counted.get(i).name()) && inForeignKeys.contains(takenFor);
      if (mistaken && isRetypedString(counted.get(i).name(), alter)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRetypedString(String name, UnforcedAlter alter) {
    return alter.diff().changes(Change.ColumnRetyped.class).stream()
        .map(Change.ColumnRetyped::after)
        .filter(column -> column.name().equals(name))
        .anyMatch(
            column -> column.type().kind().isSizedString() || column.type().kind().isTextOrBlob());
  }
}
